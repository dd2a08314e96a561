package testenv

// QuickBuild is the environment of a go command that builds generated code in
// a temporary module. Without optimization that takes 40% less time, and without
// its path the result is found in the build cache on the next run.
func QuickBuild() []string {
	return []string{"GOWORK=off", `GOFLAGS=-trimpath -buildvcs=false "-gcflags=./...=-N -l -dwarf=false"`}
}

package report

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// fileURI returns the path from the root of the repository, which is how code
// hosts read it. Outside a repository, it is from the working directory if it can be.
func fileURI(name string) string {
	working, _ := os.Getwd() // without it, names stay as they are
	absolute := name
	if !filepath.IsAbs(name) {
		absolute = filepath.Join(withoutLinks(working), name)
	}
	folder := withoutLinks(filepath.Dir(absolute))
	// The working directory's repository comes first, as the file may be in a submodule of it.
	for _, base := range []string{repositoryRoot(withoutLinks(working)), repositoryRoot(folder), withoutLinks(working)} {
		relative, err := filepath.Rel(base, filepath.Join(folder, filepath.Base(name)))
		if base != "" && err == nil && filepath.IsLocal(relative) {
			name = relative
			break
		}
	}
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(name))}
	if filepath.IsAbs(name) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return uri.String()
}

func withoutLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// repositoryRoot returns the nearest folder at or above this one that has a .git, or "".
func repositoryRoot(folder string) string {
	for {
		if _, err := os.Lstat(filepath.Join(folder, ".git")); err == nil {
			return folder
		}
		if filepath.Dir(folder) == folder {
			return ""
		}
		folder = filepath.Dir(folder)
	}
}

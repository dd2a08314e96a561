// Package report holds the fixed text of the HTML report.
package report

import _ "embed"

// Page is an html/template for the whole page. Style is its style sheet.
var (
	//go:embed page.html
	Page string
	//go:embed style.css
	Style string
)

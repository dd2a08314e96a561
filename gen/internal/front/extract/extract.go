// Package extract finds the runs of text in a page that may hold rules, and
// undoes their markup. It knows Markdown, HTML, reStructuredText, AsciiDoc and
// plain text, and no grammar notation.
package extract

import (
	"iter"
	"path/filepath"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A Block is a stretch of a page: a listing, a table, or the prose between two of them.
type Block struct {
	Text
	Code     bool   // set off from the prose
	Language string // what the page says a listing holds, in lower case
	Heading  string // of the section that holds the block
}

// Blocks cuts a file into blocks, and reports whether it has markup. Plain text is one block.
func Blocks(file *source.File) (blocks []Block, markup bool) {
	p := &page{builder: builder{file: file}, src: file.Text}
	ext, has := strings.ToLower(filepath.Ext(file.Name)), signs(file.Text)
	switch {
	case has.endTag && !has.fence && (has.startsWithTag || ext != ".md" && !has.link && has.listingTag):
		p.html(0, len(p.src))
	case has.sourceLine || ext == ".adoc" || ext == ".asciidoc" || has.title && has.dashes:
		p.asciidoc()
	case !has.fence && (has.directive || has.literalBlock || ext == ".rst"):
		p.rst()
	case has.fence || ext == ".md" || ext == ".markdown" || ext == ".mdx" || has.tildes || has.link && has.escape:
		p.markdown()
	default:
		return []Block{{Text: Plain(file)}}, false
	}
	p.endProse()
	return p.blocks, true
}

// A page collects blocks. Its builder holds the one under way.
type page struct {
	builder
	src     string
	heading string
	blocks  []Block
	closed  map[string]bool // the HTML elements that have an end tag, once that is asked
}

func (p *page) endProse() { p.endBlock(Block{}) }

func (p *page) endCode(language string) {
	p.endBlock(Block{Code: true, Language: strings.ToLower(language)})
}

func (p *page) endBlock(b Block) {
	if b.Text, b.Heading = p.text(), p.heading; strings.TrimSpace(b.Value) != "" {
		p.blocks = append(p.blocks, b)
	}
}

func (p *page) startSection(heading string) {
	p.endProse()
	p.heading = strings.TrimSpace(heading)
}

// A line is one line of a file, with its line end.
type line struct {
	text  string
	start int
}

func (l line) end() int { return l.start + len(l.text) }

func (l line) trimmed() string { return strings.TrimSpace(l.text) }

func lines(text string, start, end int) iter.Seq[line] {
	return func(yield func(line) bool) {
		at := start
		for text := range strings.Lines(text[start:end]) {
			if !yield(line{text, at}) {
				return
			}
			at += len(text)
		}
	}
}

func indent(text string) int { return len(text) - len(strings.TrimLeft(text, " \t")) }

// Isolate returns the blocks' file with all else blanked out, so that offsets in one are offsets in the other.
// It suits listings that have no markup of their own.
func Isolate(blocks []Block) *source.File {
	file := blocks[0].file
	text := []byte(file.Text)
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
	for _, b := range blocks {
		for i, p := range b.pieces {
			end := len(b.Value)
			if i+1 < len(b.pieces) {
				end = b.pieces[i+1].at
			}
			copy(text[p.start:p.end], b.Value[p.at:end])
		}
	}
	return source.NewFile(file.Name, string(text))
}

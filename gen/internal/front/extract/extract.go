// Package extract finds the runs of text in a page that may hold rules, and
// undoes their markup. It knows Markdown, HTML, reStructuredText, AsciiDoc, plain
// text and the comments of programs. It reads no grammar notation.
package extract

import (
	"iter"
	"path/filepath"
	"regexp"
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

// A Reveal is asked about each element that a page hides, and says whether to read it all the same.
// If it is nil, none is read.
type Reveal func(element source.Span) bool

// Blocks cuts a file into blocks, and reports whether it has markup. Plain text is one block.
// Text that the page strikes out is left out, and so is each hidden element that is not revealed.
func Blocks(file *source.File, reveal Reveal) (blocks []Block, markup bool) {
	p := &page{reveal: reveal}
	if !p.read(file) {
		return []Block{{Text: Plain(file)}}, false
	}
	return p.blocks, true
}

// A page collects blocks. Its builder holds the one under way.
type page struct {
	builder
	src     string // the text that is being read, which the builder copies from
	reveal  Reveal
	heading string
	blocks  []Block
	table   table
	deleted []int // the offsets in the file at which text was left out, in order
}

// read reports whether the file has markup, and collects its blocks if so.
func (p *page) read(file *source.File) bool {
	extension := strings.ToLower(filepath.Ext(file.Name))
	if comments, isProgram := commentsOf(file, extension); isProgram {
		p.comments(comments)
		return true
	}
	return p.readMarkup(whole(file), extension)
}

func (p *page) readMarkup(text Text, extension string) bool {
	switch has := signs(text.Value); {
	case has.endTag && !has.fence && (has.startsWithTag || extension == ".html" || extension == ".htm" || extension != ".md" && !has.link && has.listingTag):
		sheet := styleSheet(text.Value)
		p.use(text, omittedElements(text.Value, sheet))
		p.html(0, len(p.src), endTagsIn(p.src), sheet)
	case has.sourceLine || extension == ".adoc" || extension == ".asciidoc" || has.title && has.dashes:
		p.use(text, asciidocOmissions(text.Value))
		p.asciidoc()
	case !has.fence && (has.directive || has.literalBlock || extension == ".rst"):
		p.use(text, rstOmissions(text.Value))
		p.rst()
	case has.fence || extension == ".md" || extension == ".markdown" || extension == ".mdx" || has.tildes || has.link && has.escape:
		text = withPlainFences(text)
		p.use(text, markdownOmissions(text.Value))
		p.markdown()
	default:
		return false
	}
	p.endProse()
	return true
}

func (p *page) endProse() { p.endBlock(Block{Text: p.text()}) }

func (p *page) endCode(language string) {
	b := Block{Text: withoutChangeMarks(withoutLineNumbers(p.text())), Code: true, Language: strings.ToLower(language)}
	if b.Language == "diff" {
		b.Text = afterDiff(b.Text)
	}
	p.endBlock(b)
}

func (p *page) endBlock(b Block) {
	p.table.rowStart, p.table.cellStart = 0, 0
	if strings.TrimSpace(b.Value) != "" {
		b.Text, b.Heading = withoutLooseBars(b.Text, p.deleted), p.heading
		p.blocks = append(p.blocks, b)
	}
}

func (p *page) startSection(heading string) {
	p.endProse()
	p.heading = strings.TrimSpace(heading)
}

// copyShown copies a range, with each match of a pattern for inline markup replaced
// by the groups that took part in it. One of the groups is for bold text.
func (p *page) copyShown(start, end int, markup *regexp.Regexp, boldGroup int) {
	at := start
	for _, m := range markup.FindAllStringSubmatchIndex(p.src[start:end], -1) {
		p.copy(at, start+m[0])
		for group := 1; 2*group < len(m); group++ {
			p.bold = group == boldGroup
			p.copy(start+m[2*group], start+m[2*group+1])
		}
		p.bold, at = false, start+m[1]
	}
	p.copy(at, end)
}

// A line is one line of a file, with its line end.
type line struct {
	text  string
	start int
}

func (l line) end() int { return l.start + len(l.text) }

// from returns the rest of the line, from an offset in it.
func (l line) from(offset int) line { return line{l.text[offset:], l.start + offset} }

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
	text := []byte(blanked(file.Text, []region{{0, len(file.Text)}}))
	for _, b := range blocks {
		for i, p := range b.pieces {
			copy(text[p.start:p.end], b.Value[p.at:b.pieceEnd(i)])
		}
	}
	return source.NewFile(file.Name, string(text))
}

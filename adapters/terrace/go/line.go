// Package terrace reads Terrace documents: lines, nested by indentation, each
// with a first word (its head) and a rest (its tail).
//
// [ParseLine] measures one line. A [Document] takes lines from a [Reader] and
// gives them out as [Node] values or through a [Cursor].
package terrace

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// ErrIndent reports an indent that is not a Unicode character.
var ErrIndent = errors.New("terrace: the indent is not a character")

// LineData holds the measurements of the line parsed last. Its zero value is
// ready for a document that is indented by spaces.
type LineData struct {
	Level      int // how many indent characters the line starts with
	OffsetHead int // byte offset of the head
	OffsetTail int // byte offset of the space after the head, or the line's length

	indent string
}

// NewLineData returns the LineData for a document that is indented by the
// given character, or an error wrapping [ErrIndent].
func NewLineData(indent rune) (LineData, error) {
	if !utf8.ValidRune(indent) {
		return LineData{}, fmt.Errorf("%w: %#x", ErrIndent, indent)
	}
	return LineData{indent: string(indent)}, nil
}

// Indent returns the document's indent character.
func (d *LineData) Indent() rune {
	if d.indent == "" {
		return ' '
	}
	indent, _ := utf8.DecodeRuneInString(d.indent)
	return indent
}

// ParseLine measures a line, given without its line feed, into data. It does
// not allocate. Use the same data for a whole document, because a line of
// length zero keeps the level of the line before it.
func ParseLine(line string, data *LineData) {
	if line == "" {
		data.OffsetHead, data.OffsetTail = 0, 0
		return
	}
	level, head := measureIndent(line, data.indent)
	tail := len(line)
	if i := strings.IndexByte(line[head:], ' '); i >= 0 {
		tail = head + i
	}
	data.Level, data.OffsetHead, data.OffsetTail = level, head, tail
}

func measureIndent(line, indent string) (level, width int) {
	if len(indent) > 1 {
		for strings.HasPrefix(line[width:], indent) {
			width += len(indent)
		}
		return width / len(indent), width
	}
	unit := byte(' ')
	if indent != "" {
		unit = indent[0]
	}
	for width < len(line) && line[width] == unit {
		width++
	}
	return width, width
}

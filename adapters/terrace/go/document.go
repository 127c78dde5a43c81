package terrace

import (
	"cmp"
	"io"
	"iter"
	"slices"
)

// A Document reads lines as they are asked for. All its loops and cursors share
// one position, and it is not safe for concurrent use.
type Document struct {
	reader   Reader
	lineData LineData
	err      error   // why the reader stopped
	ahead    Node    // the line read last
	held     bool    // ahead ended a scope, and has not been given out
	current  Node    // the line given out last
	open     []place // current and the lines whose scope it is in, outermost first
}

// TerraceDocument is the name of [Document] in Terrace's published API.
type TerraceDocument = Document

// NewTerraceDocument returns a document over the lines of reader, or an error
// wrapping [ErrIndent].
func NewTerraceDocument(reader Reader, indent rune) (*Document, error) {
	lineData, err := NewLineData(indent)
	if err != nil {
		return nil, err
	}
	return &Document{reader: reader, lineData: lineData}, nil
}

// Next returns the next node, whatever its level, and [io.EOF] after the last.
// Once it has returned an error, it always returns that error.
func (d *Document) Next() (Node, error) {
	if !d.advance(AnyLevel) {
		return Node{}, d.err
	}
	return d.current, nil
}

// All iterates over the remaining nodes. A read error ends the loop; see
// [Document.Err].
func (d *Document) All() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for d.advance(AnyLevel) {
			if !yield(d.current) {
				return
			}
		}
	}
}

// Err returns the read error that cut the document short, if any. It is never
// [io.EOF].
func (d *Document) Err() error {
	if d.err == io.EOF {
		return nil
	}
	return d.err
}

// advance makes the next line current if it is deeper than levelScope.
func (d *Document) advance(levelScope int) bool {
	if !d.held && !d.readAhead() {
		return false
	}
	d.held = d.ahead.level <= levelScope
	if d.held {
		return false
	}
	d.current = d.ahead
	depth := len(d.open)
	for depth > 0 && d.open[depth-1].level >= d.current.level {
		depth--
	}
	d.open = append(d.open[:depth], d.current.place)
	return true
}

func (d *Document) readAhead() bool {
	if d.err != nil {
		return false
	}
	line, err := d.reader.ReadLine()
	if err != nil {
		d.err = err
		return false
	}
	ParseLine(line, &d.lineData)
	d.ahead = Node{
		place:      place{level: d.lineData.Level, lineNumber: d.ahead.lineNumber + 1},
		line:       line,
		offsetHead: d.lineData.OffsetHead,
		offsetTail: d.lineData.OffsetTail,
		document:   d,
	}
	return true
}

// isInside reports whether the current line is parent or lies in its scope.
func (d *Document) isInside(parent place) bool {
	_, found := slices.BinarySearchFunc(d.open, parent, func(a, b place) int {
		return cmp.Compare(a.lineNumber, b.lineNumber)
	})
	return found
}

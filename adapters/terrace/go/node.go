package terrace

import (
	"iter"
	"unicode/utf8"
)

// A Node is one line. It stays valid after its document has moved on.
type Node struct {
	place
	line                   string
	offsetHead, offsetTail int
	document               *Document
}

// TerraceNode is the name of [Node] in Terrace's published API.
type TerraceNode = Node

// place is where a line stands in its document.
type place struct{ level, lineNumber int }

// Level returns the number of indent characters that the line starts with. A
// line of length zero has the level of the line before it.
func (n Node) Level() int { return n.level }

// LineNumber returns the line's position, counting every line from 1.
func (n Node) LineNumber() int { return n.lineNumber }

// Head returns the text between the indentation and the next space.
func (n Node) Head() string { return n.line[n.offsetHead:n.offsetTail] }

// Tail returns all that follows the one space after the head.
func (n Node) Tail() string { return n.line[min(n.offsetTail+1, len(n.line)):] }

// Content returns the line without its indentation.
func (n Node) Content() string { return n.line[n.offsetHead:] }

// Is reports whether the node has the given head.
func (n Node) Is(head string) bool { return n.Head() == head }

// IsEmpty reports whether the line holds nothing but indentation.
func (n Node) IsEmpty() bool { return n.Content() == "" }

// Raw returns the line without its first count characters (runes, not bytes),
// or "" if it has no more than that.
func (n Node) Raw(count int) string {
	rest := n.line
	for ; count > 0 && rest != ""; count-- {
		_, width := utf8.DecodeRuneInString(rest)
		rest = rest[width:]
	}
	return rest
}

// Children iterates over the node's scope: the following lines, at every
// depth, that are deeper than it. It reads from the document's one position,
// so what an inner loop took is not seen again, what it left goes to the outer
// loop, and there is nothing once the document has left the scope.
//
// A read error ends the loop; see [Document.Err].
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		d := n.document
		for d != nil && d.isInside(n.place) && d.advance(n.level) {
			if !yield(d.current) {
				return
			}
		}
	}
}

package terrace_test

import (
	"io"
	"slices"
	"testing"

	"example.com/terrace"
)

func TestNextEndsInEOF(t *testing.T) {
	document := open(t, "a")
	equal(t, next(t, document).Head(), "a")
	for range 2 {
		node, err := document.Next()
		equal(t, err, io.EOF)
		equal(t, heads(node.Children()), "")
	}
	must(t, document.Err())
}

func TestQueriesGoOnFromThePosition(t *testing.T) {
	document := open(t, "a\nb 1\nc 2\nd\ne 3")
	hasTail := func(node terrace.Node) bool { return node.Tail() != "" }
	node, found, err := document.Find(hasTail)
	must(t, err)
	equal(t, found, true)
	equal(t, node.Head(), "b")

	nodes, err := document.Filter(hasTail)
	must(t, err)
	equal(t, heads(slices.Values(nodes)), "c,e")

	_, found, err = document.Find(hasTail)
	must(t, err)
	equal(t, found, false)
}

func TestMap(t *testing.T) {
	levels, err := terrace.Map(open(t, "a\n   b\n\nc"), terrace.Node.Level)
	must(t, err)
	if want := []int{0, 3, 3, 0}; !slices.Equal(levels, want) {
		t.Errorf("got %v, want %v", levels, want)
	}
}

func TestCursorKeepsTheLineThatEndsAScope(t *testing.T) {
	cursor := open(t, "a\n é b\nc").Cursor()
	equal(t, cursor.Head(), "")
	equal(t, cursor.Next(terrace.AnyLevel), true)
	equal(t, cursor.Next(0), true)
	for range 2 {
		equal(t, cursor.Next(0), false)
		equal(t, cursor.Line(2), " b")
	}
	equal(t, cursor.Next(terrace.AnyLevel), true)
	equal(t, cursor.Match("c"), true)
	equal(t, cursor.Next(terrace.AnyLevel), false)
}

func TestCursorSharesThePosition(t *testing.T) {
	document := open(t, "a 1\nb\nc")
	cursor := document.Cursor()
	next(t, document)
	equal(t, cursor.Tail(), "1")
	cursor.Next(terrace.AnyLevel)
	equal(t, heads(document.All()), "c")
}

package terrace_test

import (
	"io"
	"iter"
	"strings"
	"testing"

	"example.com/terrace"
)

func open(t *testing.T, text string) *terrace.Document {
	t.Helper()
	return openStream(t, strings.NewReader(text))
}

func openStream(t *testing.T, stream io.Reader) *terrace.Document {
	t.Helper()
	document, err := terrace.NewTerraceDocument(terrace.NewStreamReader(stream), ' ')
	must(t, err)
	return document
}

func next(t *testing.T, document *terrace.Document) terrace.Node {
	t.Helper()
	node, err := document.Next()
	must(t, err)
	return node
}

func heads(nodes iter.Seq[terrace.Node]) string {
	var heads []string
	for node := range nodes {
		heads = append(heads, node.Head())
	}
	return strings.Join(heads, ",")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

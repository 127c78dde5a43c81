package terrace_test

import (
	"io"
	"testing"

	"example.com/terrace"
)

// sliceReader is a reader as Terrace's published API has them.
type sliceReader struct{ lines []string }

func (r *sliceReader) Read() (string, error) {
	if len(r.lines) == 0 {
		return "", io.EOF
	}
	line := r.lines[0]
	r.lines = r.lines[1:]
	return line, nil
}

func TestPublishedNames(t *testing.T) {
	childrenOfNext := func(document *terrace.TerraceDocument) string {
		parent := terrace.TerraceNode(next(t, document))
		return heads(parent.Children())
	}
	reader := &sliceReader{[]string{"a", " b", " c", "d"}}
	document, err := terrace.NewTerraceDocument(terrace.ReaderFunc(reader.Read), ' ')
	must(t, err)
	equal(t, childrenOfNext(document), "b,c")
	equal(t, heads(document.All()), "d")
	must(t, document.Err())
}

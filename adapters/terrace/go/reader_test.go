package terrace_test

import (
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/terrace"
)

func TestReadErrorReachesEveryCaller(t *testing.T) {
	broken := errors.New("broken")
	document := openStream(t, io.MultiReader(strings.NewReader("a\n b\n cut sh"), iotest.ErrReader(broken)))
	equal(t, heads(next(t, document).Children()), "b")
	equal(t, document.Err(), broken)
	equal(t, document.Cursor().Next(terrace.AnyLevel), false)

	always := func(terrace.Node) bool { return true }
	_, nextErr := document.Next()
	_, collectErr := document.Collect()
	_, filterErr := document.Filter(always)
	_, _, findErr := document.Find(always)
	_, mapErr := terrace.Map(document, always)
	for _, err := range []error{nextErr, collectErr, filterErr, findErr, mapErr} {
		equal(t, err, broken)
	}
}

func TestDataMayArriveWithEOF(t *testing.T) {
	nodes, err := openStream(t, iotest.DataErrReader(strings.NewReader("a\r\nb"))).Collect()
	must(t, err)
	equal(t, heads(slices.Values(nodes)), "a\r,b")
}

// repeating is an endless stream that gives its text once per read.
type repeating struct {
	text  string
	reads int
}

func (r *repeating) Read(p []byte) (int, error) {
	r.reads++
	return copy(p, r.text), nil
}

func TestDocumentReadsNoFurtherThanAsked(t *testing.T) {
	stream := &repeating{text: "a\n"}
	document := openStream(t, stream)
	equal(t, stream.reads, 0)
	next(t, document)
	equal(t, stream.reads, 1)
}

func TestMemoryStaysFlat(t *testing.T) {
	document := openStream(t, &repeating{text: "a\n b\n  c\n"})
	before := liveBytes()
	for range 500_000 {
		next(t, document)
	}
	if growth := liveBytes() - before; growth > 200_000 {
		t.Errorf("the heap grew by %d bytes", growth)
	}
	runtime.KeepAlive(document)
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

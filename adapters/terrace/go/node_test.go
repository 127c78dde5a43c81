package terrace_test

import (
	"strings"
	"testing"
)

func TestRawCountsCharacters(t *testing.T) {
	node := next(t, open(t, " é😀\xffz"))
	want := map[int]string{-1: " é😀\xffz", 0: " é😀\xffz", 2: "😀\xffz", 3: "\xffz", 4: "z", 5: "", 99: ""}
	for count, rest := range want {
		equal(t, node.Raw(count), rest)
	}
}

func TestNodeOutlivesTheReadBuffer(t *testing.T) {
	document := open(t, " first one\n"+strings.Repeat("other line\n", 10_000))
	node := next(t, document)
	_, err := document.Collect()
	must(t, err)
	equal(t, [3]string{node.Head(), node.Tail(), node.Content()}, [3]string{"first", "one", "first one"})
	equal(t, [2]int{node.Level(), node.LineNumber()}, [2]int{1, 1})
}

func TestChildrenResumeWhileTheScopeLasts(t *testing.T) {
	document := open(t, "a\n b\n  c\n d\ne")
	a := next(t, document)
	next(t, document)
	equal(t, heads(a.Children()), "c,d")
	equal(t, heads(a.Children()), "")
	equal(t, heads(document.All()), "e")
}

func TestChildrenNeverComeFromALaterScope(t *testing.T) {
	document := open(t, "a\nb\n c")
	a, b := next(t, document), next(t, document)
	equal(t, heads(a.Children()), "")
	equal(t, heads(b.Children()), "c")
}

func TestChildrenStopWhenTheLoopBodyLeavesTheScope(t *testing.T) {
	document := open(t, "a\n b\nc\n d")
	for child := range next(t, document).Children() {
		equal(t, child.Head(), "b")
		next(t, document)
	}
	equal(t, heads(document.All()), "d")
}

// The driver of github.com/yuin/goldmark.
package main

import (
	"bytes"
	"unicode/utf8"

	"conform"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/renderer/html"
)

// Without this option the library leaves out raw HTML, which CommonMark passes through.
var markdown = goldmark.New(goldmark.WithRendererOptions(html.WithUnsafe()))

func main() {
	conform.Driver{Name: "goldmark 1.8.7", NoKeyArgument: true}.Serve(render)
}

func render(request conform.Request) ([]byte, error) {
	// CommonMark is defined on characters, so every driver of this preset refuses other bytes.
	if !utf8.Valid(request.Input) {
		return nil, conform.Rejection("the input is not UTF-8")
	}
	var out bytes.Buffer
	err := markdown.Convert(request.Input, &out)
	return out.Bytes(), err
}

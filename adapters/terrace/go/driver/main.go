// Command driver answers the Terrace test keys with the Go library.
package main

import (
	"bytes"
	"fmt"
	"io"
	"runtime"

	"conform"
	"example.com/terrace"
)

func main() {
	conform.Driver{Name: "terrace-go (" + runtime.Version() + ")"}.Serve(handle)
}

// A printer writes what one key prints for an input.
type printer func(out io.Writer, input []byte) error

var printers = map[string]printer{
	"linedata:basic":                   eachLine(wholeText, ' ', printOffsets),
	"linedata:tabs":                    eachLine(wholeText, '\t', printOffsets),
	"linedata:head-tail":               eachLine(wholeText, ' ', printHeadAndTail),
	"reader:chunks":                    eachLine(byteByByte, ' ', printOffsets),
	"new-api:basic":                    eachFilledNode(' ', printContent),
	"new-api:empty-lines":              eachFilledNode(' ', printContent),
	"new-api:content-method":           eachFilledNode(' ', printContent),
	"new-api:string-views":             eachFilledNode(' ', printContent),
	"document:tabs":                    eachFilledNode('\t', printContent),
	"new-api:inconsistent-indentation": eachFilledNode(' ', printLevel),
	"new-api:node-methods":             eachFilledNode(' ', printMethods),
	"new-api:readers":                  eachFilledNode(' ', printPair),
	"new-api:hierarchical":             eachNode(' ', printHierarchy),
	"document:tree":                    eachNode(' ', printTree),
	"document:blocks":                  eachNode(' ', printBlock),
	"document:first-child":             eachNode(' ', printFirstChild),
	"new-api:functional":               printSections,
	"new-api:legacy-compat":            printConfigItems,
}

func handle(request conform.Request) ([]byte, error) {
	write, known := printers[request.Key]
	if !known {
		return nil, fmt.Errorf("unknown key %q", request.Key)
	}
	var out bytes.Buffer
	err := write(&out, request.Input)
	return out.Bytes(), err
}

func openDocument(input []byte, indent rune) (*terrace.Document, error) {
	return terrace.NewTerraceDocument(wholeText(input), indent)
}

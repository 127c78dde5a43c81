package main

import (
	"fmt"
	"io"

	"example.com/terrace"
)

type nodePrinter func(out io.Writer, node terrace.Node)

func eachNode(indent rune, write nodePrinter) printer {
	return func(out io.Writer, input []byte) error {
		document, err := openDocument(input, indent)
		if err != nil {
			return err
		}
		for node := range document.All() {
			write(out, node)
		}
		return document.Err()
	}
}

func eachFilledNode(indent rune, write nodePrinter) printer {
	return eachNode(indent, func(out io.Writer, node terrace.Node) {
		if !node.IsEmpty() {
			write(out, node)
		}
	})
}

func printContent(out io.Writer, node terrace.Node) {
	fmt.Fprintf(out, "| level %d | head \"%s\" | tail \"%s\" | content \"%s\" |\n",
		node.Level(), node.Head(), node.Tail(), node.Content())
}

func printLevel(out io.Writer, node terrace.Node) {
	fmt.Fprintf(out, "| level %d | head \"%s\" | tail \"%s\" |\n", node.Level(), node.Head(), node.Tail())
}

func printMethods(out io.Writer, node terrace.Node) {
	// This key's "isEmpty" is about the tail, unlike Node.IsEmpty.
	fmt.Fprintf(out, "Node: head=\"%s\", tail=\"%s\", isEmpty=%t, is(title)=%t\n",
		node.Head(), node.Tail(), node.Tail() == "", node.Is("title"))
	fmt.Fprintf(out, "content=\"%s\", raw(0)=\"%s\", lineNumber=%d\n", node.Content(), node.Raw(0), node.LineNumber())
}

func printPair(out io.Writer, node terrace.Node) {
	fmt.Fprintf(out, "%s: %s\n", node.Head(), node.Tail())
}

func printHierarchy(out io.Writer, node terrace.Node) {
	if !node.IsEmpty() {
		printContent(out, node)
	}
	for child := range node.Children() {
		printHierarchy(out, child)
	}
}

func printTree(out io.Writer, node terrace.Node) {
	printBranch(out, node, 0)
}

func printBranch(out io.Writer, node terrace.Node, parent int) {
	fmt.Fprintf(out, "%d %d %d\n", node.LineNumber(), parent, node.Level())
	for child := range node.Children() {
		printBranch(out, child, node.LineNumber())
	}
}

func printBlock(out io.Writer, node terrace.Node) {
	fmt.Fprintf(out, "@%d %s\n", node.LineNumber(), node.Head())
	for child := range node.Children() {
		fmt.Fprintf(out, ">%s\n", child.Raw(node.Level()+1))
	}
}

func printFirstChild(out io.Writer, node terrace.Node) {
	for child := range node.Children() {
		fmt.Fprintf(out, "%d %d\n", node.LineNumber(), child.LineNumber())
		return
	}
	fmt.Fprintf(out, "%d -\n", node.LineNumber())
}

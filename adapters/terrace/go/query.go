package terrace

import "slices"

// Collect returns the remaining nodes. With a read error, it returns those
// that came before it.
func (d *Document) Collect() ([]Node, error) {
	nodes := slices.Collect(d.All())
	return nodes, d.Err()
}

// Filter is like [Document.Collect], but keeps only the nodes that match.
func (d *Document) Filter(match func(Node) bool) ([]Node, error) {
	var nodes []Node
	for node := range d.All() {
		if match(node) {
			nodes = append(nodes, node)
		}
	}
	return nodes, d.Err()
}

// Find reads up to the first node that matches, and no further.
func (d *Document) Find(match func(Node) bool) (node Node, found bool, err error) {
	for node := range d.All() {
		if match(node) {
			return node, true, nil
		}
	}
	return Node{}, false, d.Err()
}

// Map is like [Document.Collect], but returns what convert makes of each node.
func Map[T any](d *Document, convert func(Node) T) ([]T, error) {
	var values []T
	for node := range d.All() {
		values = append(values, convert(node))
	}
	return values, d.Err()
}

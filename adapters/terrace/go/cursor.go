package terrace

// AnyLevel is the level scope that every line is deeper than.
const AnyLevel = -1

// A Cursor describes the line that its document gave out last. Before the
// first, it describes an empty line.
type Cursor struct{ document *Document }

// Cursor returns a cursor that shares the document's position.
func (d *Document) Cursor() Cursor { return Cursor{d} }

// Next moves to the next line. It stays put and returns false at the end, on a
// read error (see [Document.Err]), and at a line no deeper than levelScope,
// which is kept for the following call.
func (c Cursor) Next(levelScope int) bool { return c.document.advance(levelScope) }

// Level is [Node.Level] for the current line.
func (c Cursor) Level() int { return c.document.current.Level() }

// Line returns the current line without its first offset characters.
func (c Cursor) Line(offset int) string { return c.document.current.Raw(offset) }

// Head is [Node.Head] for the current line.
func (c Cursor) Head() string { return c.document.current.Head() }

// Tail is [Node.Tail] for the current line.
func (c Cursor) Tail() string { return c.document.current.Tail() }

// Match reports whether the current line has the given head.
func (c Cursor) Match(head string) bool { return c.document.current.Is(head) }

from markdown_it import MarkdownIt

PARSER = MarkdownIt("commonmark")


def render(markdown: str) -> str:
    return PARSER.render(markdown)

import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/project.js';

const cache = temporaryFolder();
// The modules fetch their parser as they load.
process.env.TERRACE_CONFORM_CACHE = cache;
const { normalize } = await import('../../../adapters/commonmark/compare/html.js');
const { tokenize } = await import('../../../adapters/commonmark/compare/tokens.js');

afterAll(() => rmSync(cache, { recursive: true }));

test.for([
  ['space around block tags', '<ul>\n<li>a</li>\n</ul>\n', ' <ul><li> a\n</li></ul>'],
  ['runs of space', '<p>a\nb <code>c  d</code></p>', '<p>a \t b <code>c d</code></p>'],
  ['space after pre', '<pre>a</pre>\n<p>b  c</p>', '<pre>a</pre><p>b c</p>'],
  ['space after a stray </pre>', '</pre>a  b', '</pre>a b'],
  ['space after a line break', 'a<br />\nb', 'a<br>b'],
  ['CRLF', '<pre>a\r\n</pre>\r\n', '<pre>a\n</pre>\n'],
  ['attribute order and quotes', '<img src="a" alt="" title="b" />', "<img title='b' alt src=a>"],
  ['the case of names', '<DIV CLASS="a">', '<div class="a">'],
  ['entities', '<p>&quot;&gt;&amp; ö&nbsp;&lt;</p>', '<p>">& &ouml;\u00a0&#x3C;</p>'],
  ['entities in attributes', '<a title="&quot;ö&amp;x;">', "<a title='\"&#246;&x;'>"],
  ['percent-encoding', '<a href="/%C3%A4%20%5b%22%25">', `<a href='/ä ["%'>`],
])('ignores %s', ([, one, other]) => {
  expect(normalize(other)).toBe(normalize(one));
});

test.for([
  ['an unclosed paragraph', '<p>a</p>', '<p>a'],
  ['an unclosed item', '<ul><li>a</li><li>b</li></ul>', '<ul><li>a<li>b</ul>'],
  ['a stray end tag', '<p>a</p>', '<p>a</em></p>'],
  ['crossed tags', '<em><strong>a</strong></em>', '<em><strong>a</em></strong>'],
  ['nested links', '<a href="a">a</a><a href="b">b</a>', '<a href="a">a<a href="b">b</a></a>'],
  ['a table cell outside a table', 'a', '<td>a</td>'],
  ['an added tbody', '<table><tr></tr></table>', '<table><tbody><tr></tr></tbody></table>'],
  ['a whole document', '<p>a</p>', '<html><body><p>a</p></body></html>'],
  ['a tag that a browser renames', '<img src="a">', '<image src="a">'],
  ['a repeated attribute', '<a href="a">', '<a href="a" href="b">'],
  ['attributes on an end tag', '</a>', '</a href="a">'],
  ['attributes with no space between', '<a href="a" title="b">', '<a href="a"title="b">'],
  ['a tag that is cut short', '<p>a</p>', '<p>a</p><a href="'],
  ['an end tag with no name', 'ab', 'a</>b'],
  ['an unescaped tag', '&lt;a&gt;', '<a>'],
  ['an unescaped <', '&lt;33&gt;', '<33>'],
  ['an unescaped entity', '&amp;copy;', '&copy;'],
  ['escaping in a script', '<script>"a"</script>', '<script>&quot;a&quot;</script>'],
  ['a dropped comment', '<!-- a -->', ''],
  ['an instruction made a comment', '<?a?>', '<!--?a?-->'],
  ['a NUL', 'ab', 'a\0b'],
  ['a NUL in an attribute', '<a title="\ufffd">', '<a title="\0">'],
  ['a first line feed in pre', '<pre>a</pre>', '<pre>\na</pre>'],
  ['a last line feed in pre', '<pre><code>a\n</code></pre>', '<pre><code>a</code></pre>'],
  ['a tab in pre', '<pre><code>\ta</code></pre>', '<pre><code>    a</code></pre>'],
  ['space around a block tag in pre', '<pre><p>a</p></pre>', '<pre><p> a</p></pre>'],
  ['space after an inner pre', '<pre><pre></pre>a b</pre>', '<pre><pre></pre>a  b</pre>'],
  ['space around an inline tag', 'a<code>b</code>', 'a<code> b</code>'],
  ['space before a line break', 'a<br />', 'a <br />'],
  ['a no-break space', '<p>a</p>', '<p>\u00a0a</p>'],
  ['space in an attribute', '<a title="a b">', '<a title="a\nb">'],
  ['percent-encoding in a title', '<a title="a b">', '<a title="a%20b">'],
  ['a URL that is encoded twice', '<a href="a%20b">', '<a href="a%2520b">'],
  ['an encoded delimiter', '<a href="/a#b">', '<a href="/a%23b">'],
  ['a backslash in a URL', '<a href="foo%5Cbar">', '<a href="foo\\bar">'],
  ['an encoded @', '<a href="//a@b">', '<a href="//a%40b">'],
  ['an encoded +', '<a href="?a+b">', '<a href="?a%2Bb">'],
  ['a tab in a URL', '<img src="a%09b">', '<img src="a\tb">'],
  ['a line feed in a URL', '<a href="a%0Ab">', '<a href="a\nb">'],
  ['a space that starts a URL', '<a href="%20a">', '<a href=" a">'],
  ['a space that ends a URL', '<a href="a%20">', '<a href="a ">'],
  ['encoded bytes that are not UTF-8', '<a href="%FE">', '<a href="%FF">'],
])('sees %s', ([, right, wrong]) => {
  expect(normalize(wrong)).not.toBe(normalize(right));
});

test('the tokens hold every character of any text, in order', () => {
  const pieces = [
    ...'<>/!?-="\' \n\r\0&a😀',
    '<a',
    '</a',
    '<!--',
    '-->',
    '<!DOCTYPE',
    '<![CDATA[',
    '<script>',
    '</script',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
  const rejoin = (html) =>
    tokenize(html)
      .map(({ source }) => source)
      .join('');
  fc.assert(
    fc.property(texts, (html) => rejoin(html) === html),
    { seed: 1, numRuns: 20_000 },
  );
  const long = '<p a="😀">😀 b</p>\n'.repeat(20_000);
  expect(normalize(long)).toBe(Array(20_000).fill('<p a="😀">\n😀 b\n</p>').join('\n'));
});

export async function readAll(read) {
  const lines = [];
  for (let line = await read(); line !== null; line = await read()) lines.push(line);
  return lines;
}

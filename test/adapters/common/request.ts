/** A frame of the persistent protocol: the parts are the key, the input, the folder and any arguments. */
export function request(id, ...parts) {
  return `${id} ${parts.map((part) => Buffer.byteLength(part)).join(' ')}\n${parts.join('')}`;
}

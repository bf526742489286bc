const WHOLE_TEXT_MESSAGE = 0x81;
const [TWO_BYTE_LENGTH, EIGHT_BYTE_LENGTH] = [126, 127];
const CLOSING_BRACE = 0x7d;

/**
 * The WebSocket frame (RFC 6455, 5.2) of `opening`, `result` and a closing brace, as one buffer. `ws` would write its
 * header apart, which makes a broadcast slower.
 */
export function resultFrame(opening: Buffer, result: Buffer): Buffer {
  const length = opening.length + result.length + 1;
  const start = length < TWO_BYTE_LENGTH ? 2 : length <= 0xffff ? 4 : 10;
  const frame = Buffer.allocUnsafe(start + length);
  frame[0] = WHOLE_TEXT_MESSAGE;
  frame[1] = start === 2 ? length : start === 4 ? TWO_BYTE_LENGTH : EIGHT_BYTE_LENGTH;
  if (start === 4) frame.writeUInt16BE(length, 2);
  if (start === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  frame.set(opening, start);
  frame.set(result, start + opening.length);
  frame[frame.length - 1] = CLOSING_BRACE;
  return frame;
}

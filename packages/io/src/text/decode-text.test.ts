import { expect, test, vi } from 'vitest';
import { decodeText } from './decode-text.js';

const text = 'name;höhe\r\nŠmarna gora €;669\r\n';
const utf16 = (string) => Buffer.from(string, 'utf16le');
const latin = (string) => Buffer.from(string, 'latin1');

test.for([
  ['a string with a mark', `\ufeff${text}`],
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with two marks', Buffer.from(`\ufeff\ufeff${text}`)],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE without a mark', utf16(text)],
  ['UTF-16BE without a mark', utf16(text).swap16()],
  ['Windows-1252', latin('name;h\xf6he\r\n\x8amarna gora \x80;669\r\n')],
])('%s gives the same text', ([, input]) => {
  expect(decodeText(input)).toBe(text);
});

test('a stray byte costs only itself', () => {
  expect(decodeText(Buffer.concat([Buffer.from(text), latin('\xff.')]))).toBe(`${text}\ufffd.`);
});

test('a code page comes from the option or the XML declaration, and is otherwise a reported guess', () => {
  const onGuess = vi.fn();
  const declaration = '<?xml version="1.0" encoding="windows-1250"?>';
  expect(decodeText(latin('\xe8a'), { encoding: 'windows-1250', onGuess })).toBe('ča');
  expect(decodeText(latin(`${declaration}\xe8a`), { onGuess })).toBe(`${declaration}ča`);
  expect(decodeText(Buffer.from(`${declaration}ča`), { onGuess })).toBe(`${declaration}ča`);
  expect(onGuess).not.toHaveBeenCalled();
  expect(decodeText(latin('caf\xe9'), { onGuess })).toBe('café');
  expect(onGuess).toHaveBeenCalledOnce();
  expect(() => decodeText(latin('a'), { encoding: 'klingon' })).toThrow(/encoding must be/);
});

test('a stray byte is reported after a byte-order mark too, and a true replacement character is not', () => {
  const guesses = [];
  const decode = (...bytes) =>
    decodeText(Uint8Array.of(0xef, 0xbb, 0xbf, ...bytes), { onGuess: (name) => guesses.push(name) });
  expect([decode(0xef, 0xbf, 0xbd, 0x41), guesses.length]).toEqual(['\ufffdA', 0]);
  expect([decode(0xeb, 0x41), guesses]).toEqual(['\ufffdA', ['UTF-8']]);
});

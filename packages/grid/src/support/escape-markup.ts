/** Control characters, lone surrogates and non-characters, which XML 1.0 cannot hold even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Makes text safe as the content or a quoted attribute of XML, SVG or HTML. */
export function escapeMarkup(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

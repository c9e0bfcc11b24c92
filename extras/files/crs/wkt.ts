// Finds the code and the unit of a coordinate system in its well-known text, of version 1 or 2.

/** A keyword with what stands in its brackets. */
interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

const TOKEN = /(\w+)\s*[[(]|"((?:[^"]|"")*)"|([\])])|([^\s,[\]()"]+)/g;

function parse(text: string): WktNode | undefined {
  const open: WktNode[] = [{ keyword: '', values: [], children: [] }];
  const [top] = open;
  for (const [, keyword, quoted, closing, bare] of text.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? top;
    if (closing) open.pop();
    else if (!keyword) parent.values.push(quoted ?? bare);
    else {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      open.push(node);
    }
  }
  return top.children[0];
}

/** Leaves out the heights of a compound system, and the target of a bound one. */
function horizontalPart(node: WktNode | undefined): WktNode | undefined {
  const isWrapper = node && /^(COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS)$/.test(node.keyword);
  return isWrapper ? horizontalPart(node.children[0]) : node;
}

/** Such as 'EPSG:32633'. Nothing if the text names none for the whole system. */
export function codeOfWkt(text: string): string | undefined {
  const id = horizontalPart(parse(text))?.children.find(({ keyword }) => keyword === 'AUTHORITY' || keyword === 'ID');
  return id && `${id.values[0]?.toUpperCase()}:${id.values[1]}`;
}

/** Nothing if the text states none. */
export function unitOfWkt(text: string): string | undefined {
  const system = horizontalPart(parse(text));
  if (!system) return undefined;
  const firstAxis = system.children.find(({ keyword }) => keyword === 'AXIS');
  const unit = [...system.children, ...(firstAxis?.children ?? [])].find(({ keyword }) => keyword.endsWith('UNIT'));
  if (!unit) return undefined;
  return `${unit.values[1]} ${system.keyword.startsWith('GEO') ? 'rad' : 'm'}`;
}

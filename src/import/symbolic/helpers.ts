import { compactCode } from "../syntax/compact.ts";
import type { Source } from "../syntax/source.ts";
import type { Node, NodeOf } from "../syntax/tree.ts";

/** Each helper of the first release's export, with the fingerprint of its code. They never change. */
const RELEASED = new Map(
  `
  keepOnly:j3ki77 removeAll:c7rp2i pathsBelow:ny0xl9 rename:8o7i9l renameKey:lgdmpf move:20coix
  defaultAt:18qr6al setAt:zwgnif replaceAt:1eo2ell optionalAt:17b54i8 checkAt:16p2q9x dispatch:ucz3xz
  dispatchOr:o4xuab pickAll:vl84q8 pickBranchAt:8an7gg updateAt:14l2zbf pruneAt:nn4qu0 select:6rosx6
  plainStart:4xb5gf OnMissing:19s37pm changeAt:1uc2zdt Edit:16o30r1 editAt:lnjgvw intoChild:uuoap6
  withChild:1y243p2 intoEvery:f5k1j6 intoSearch:ikw5w3 itemCount:g8yjzv eachItem:dqem5r eachValue:54dnnn
  eachChild:136vg1f filterItems:jjyzt4 sortItems:1i23smc distinctItems:1i3dy5y withEach:1adptoc
  flattenItems:1jd945b groupItems:1jhpcdj keyItems:vpocxi fromTuple:pboy2x renameKeys:ihmaj6
  camelCase:zu53dn pascalCase:18k88en snakeCase:1l3qh8w kebabCase:1xa1grp constantCase:13sxtxv
  lowerCase:1c0ldu6 upperCase:woue84 capital:1ht19ph byWords:1l0tsbv wordBreak:dp667d dropEmpty:1f57lou
  isNull:1rhiygt isBlank:wzy2po isHollow:oev6ny mergeObjects:rubugl deeply:1w8vs02 shallowly:7y2mud
  asPatch:1kcadt6 mergePatch:1nb6mad toEntries:p81xn2 flattenKeys:7bljg8 nestKeys:nadrmy swapLevels:ihau0w
  convert:1kyrp8t toText:1s0w54t toNumber:11u01rr toBoolean:1326j8j parseJson:18xqkho toJsonText:1fqhrkv
  lookUp:wcqczl convertDate:t1hzzh dateFormat:1xex8uh isoInstant:hl2nln isoText:13bk8p4 splitText:ylf54m
  joinText:h9winl replaceText:mtci4j capture:ijzbne pieces:1kpo8jh plainText:z5b2ni keyText:197xjjr
  inRange:oe7pb7 exists:wec92x existsAny:1mxtymx typeOf:bvzs15 lengthOf:15u0vit contains:1ls2lx9
  textOf:13lok1j numberOf:92qwuy upper:1b3c3oy lower:kzqe44 trim:1gfphcj startsWith:xe64la endsWith:mvfise
  matches:muk7xh replaceIn:1fegsh1 substitute:9qb478 replaced:1dhyx6t split:2x71tv join:1yisk57
  slice:11wghsi reverse:9mytl2 count:6w42a9 sum:8sfh2y least:4clt7i greatest:qpc76o extreme:1k49g9y
  abs:awxyso round:5mymvt floor:17ayrxk ceil:jxilhk adjust:1r2zump keysOf:q6lsll valuesOf:ja7nt
  without:1ccxv91 deepMerge:14bpvh4 compute:1h0jz6i failWhen:aqdwf2 ifThenElse:19a3p31 Expr:1vtqx84
  computed:1gd9fa4 lit:1c2xkuw variable:8yhne9 current:1qxzvqu field:1m3t52r fieldOf:19g3dej hits:37bgcs
  hitsOf:1jpasz5 itemOf:1nd5bm8 present:h378ns template:1hjzvyp arrayOf:tms5xw objectOf:1qbtybm
  objectWithKeys:1l5wln9 memberOf:1k5o6zd scalar:1ddpmf0 inTurn:9jcmbo choose:7tneu7 not:6mf468
  negate:qrrbl Logic:3166pu Equality:m44niv Comparison:17fn3no Fallback:82x1jf Addition:1dmyv4c
  Arithmetic:t6nax2 Division:1jw87lp Operation:8mumi2 calculated:507s4h calculate:weyn27 resultOf:158anhx
  Step:1kujtds Every:rhls7m OnError:1008p8q OnCollision:1flr572 under:1v4firm gather:1tnc93
  isContainer:1u16slk childrenOf:ccybja withChildren:ub3i3a forChildren:1s8xsbk mapChildren:7jyyk5
  mapObjects:16c3344 onObject:1o0y041 onArray:19xw96v keyTaken:mmnf6l assemble:1ppfwpm jsonOrder:1hb9xfr`
    .trim()
    .split(/\s+/)
    .map((entry) => entry.split(":") as [string, string]),
);

/** FNV-1a */
function fingerprint(code: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < code.length; i++) hash = Math.imul(hash ^ code.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * The helpers in an export of the first release; `generated/` reads those of today. One stands for its step only
 * while its code is unchanged. If only the transformer's object was pasted, its import of the helpers vouches for them.
 */
export class Helpers {
  /** The source is such an export. */
  readonly isExport: boolean;
  readonly object: NodeOf<"template"> | undefined;
  private readonly members: ReadonlyMap<string, string>;

  constructor(source: Source, statements: readonly Node[]) {
    const name = /\bimport `?([^`\n]*Helpers)`?\._/.exec(source.text)?.[1];
    const object = statements.find(
      (node): node is NodeOf<"template"> => node.kind === "template" && node.name === name,
    );
    this.members = new Map(
      object?.statements.flatMap((node) => ("name" in node ? [[node.name, source.slice(node)]] : [])),
    );
    const hasUsage = source.text.includes("// Usage: Json.parse(text).transform(");
    this.isExport =
      hasUsage || [...this.members.keys()].some((each) => RELEASED.has(each) && this.isUnchanged(each));
    this.object = this.isExport ? object : undefined;
  }

  /** Whether the name is that of a helper here, changed or not. */
  defines(name: string): boolean {
    return this.isExport && RELEASED.has(name);
  }

  has(name: string): boolean {
    return this.defines(name) && (!this.object || this.isUnchanged(name));
  }

  /** Whether the helper, and all that it calls, is as it was released. */
  private isUnchanged(name: string): boolean {
    const needed = new Set([name]);
    for (const each of needed) {
      const code = this.members.get(each);
      if (code === undefined || fingerprint(compactCode(code)) !== RELEASED.get(each)) return false;
      const bare = code.replace(/\/\*[^]*?\*\/|\/\/.*|"""[^]*?"""|"(?:[^"\\]|\\.)*"/g, "");
      for (const word of bare.match(/(?<![.\w])[A-Za-z]\w*/g) ?? []) if (RELEASED.has(word)) needed.add(word);
    }
    return true;
  }
}

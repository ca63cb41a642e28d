import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { InputOptions } from "../../engine/recipe/file-options.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { documentOf, type JsonArray } from "../../json/values/value.ts";
import { readInput } from "../read-input.ts";
import { sampleDocuments } from "../sample-records.ts";
import { read } from "../testing.ts";
import { csvPieces } from "./write-csv.ts";

const RECORDS = '[{"id":"1","town":"Zürich, CH","zip":"04100"},{"id":"2","town":"Oulu","zip":""}]';
const BODY = '1,"Zürich, CH",04100\n2,Oulu,\n';
const CLEAN = `id,town,zip\n${BODY}`;

function table(text: string, options?: InputOptions): ReturnType<typeof read> {
  return read(text, options, "table.csv");
}

describe("reading", () => {
  test.for([
    ["clean", CLEAN],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR, and none at the end", CLEAN.trim().replaceAll("\n", "\r")],
    ["semicolons", "id;town;zip\n1;Zürich, CH;04100\n2;Oulu;\n"],
    ["tabs", "id\ttown\tzip\n1\tZürich, CH\t04100\n2\tOulu\t\n"],
    ["sep=", "sep=:\r\nid:town:zip\n1:Zürich, CH:04100\n2:Oulu:\n"],
    ["all quoted", '"id","town","zip"\n"1","Zürich, CH","04100"\n"2","Oulu",""\n'],
    ["spaces around cells", 'id, town , zip\n1, "Zürich, CH" , 04100\n2, Oulu, \n'],
    ["empty rows", `\n,,\nid,town,zip\n\n${BODY.replace("\n", "\n,,\n  \n")},,\n`],
    ["an empty last column", CLEAN.replaceAll("\n", ",\n")],
    ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ])("%s: the same records, by content alone and in silence", ([, text]) => {
    expect(read(text!)).toEqual({ records: [RECORDS], notes: [] });
  });

  test.for([
    "Towns\n",
    "Towns,,\n,,\n",
    "Towns, 2024\n\n",
    "# Exported: 2024-03-25\n# Source: atlas\n",
    "Exported:,2024-03-25\n",
    "Owner,Ada\nRows,2\n\n",
  ])("%j above the header is left out, with a note", (title) => {
    expect(read(title + CLEAN)).toEqual({
      records: [RECORDS],
      notes: [expect.stringMatching(/^1:1 Left out/)],
    });
  });

  test.for<[string, string, InputOptions?]>([
    ['a,b\n"x ""y""\r\nz",5" nail\\\n', String.raw`[{"a":"x \"y\"\r\nz","b":"5\" nail\\"}]`],
    ['a\tb\n"big" box\t2\n', String.raw`[{"a":"\"big\" box","b":"2"}]`],
    ["id\n1\n2\n", '[{"id":"1"},{"id":"2"}]'],
    ["name\nx|y\nz\nw\n", '[{"name":"x|y"},{"name":"z"},{"name":"w"}]'],
    ["a,b\n", "[]"],
    ["id\n", "[]"],
    ["item;price, EUR\nnail;1,5\n", '[{"item":"nail","price, EUR":"1,5"}]'],
    ["__proto__,2023\nx,1\n", '[{"__proto__":"x","2023":"1"}]'],
    ["1,2\n3\n", '[["1","2"],["3"]]', { headerLine: 0 }],
    ["x,y\nq,r\n1,2\n", '[{"q":"1","r":"2"}]', { headerLine: 2 }],
    ["a,b;c\n1,2;x\n", '[{"a,b":"1,2","c":"x"}]', { delimiter: ";" }],
    ["n,zip\n1.50,10115\n,04100\n", '[{"n":1.50,"zip":"10115"},{"n":null,"zip":"04100"}]', { numbers: true }],
    ["n;m\n1,5;2\n1,234;3\n", '[{"n":1.5,"m":2},{"n":1.234,"m":3}]', { numbers: true }],
  ])("%j", ([text, records, options]) => {
    expect(table(text, options)).toEqual({ records: [records], notes: [] });
  });

  test.for<[string, string, string, InputOptions?]>([
    ["a,a\n1,2\n", '[{"a":"1","a_2":"2"}]', '1:3 Two columns are named "a"'],
    [",a\n0,x\n", '[{"column1":"0","a":"x"}]', "1:1 This column has no name"],
    ["a,b\n1,2\n3\n", '[{"a":"1","b":"2"},{"a":"3","b":""}]', "3:1 This row has fewer cells"],
    ["Names\n\nname\n", '[{"Names":"name"}]', "1:1 This row may be a title"],
    ["7,x\n8,y\n", '[{"7":"8","x":"y"}]', "1:1 This row looks like data"],
    ["a,b\nx,1\ny,2\nTotal,3\n", expect.stringContaining("Total"), "4:1 This row looks like totals"],
    ["a,b\n,kg\nx,1\ny,2\n", expect.stringContaining("kg"), "2:1 This row looks like units"],
    [
      "n;m\n1,234;x\n",
      '[{"n":"1,234","m":"x"}]',
      '2:1 This column stays text, because "1,234"',
      { numbers: true },
    ],
    ["n\n1\n2\nn/a\n", '[{"n":"1"},{"n":"2"},{"n":"n/a"}]', "4:1 This column stays text", { numbers: true }],
  ])("%j is read with a note", ([text, records, note, options]) => {
    expect(table(text, options)).toEqual({ records: [records], notes: [expect.stringContaining(note)] });
  });

  test.for([
    ["a,b;c\n1,2;x\n", "1:1 The cells could be separated by commas or by semicolons"],
    ["a,b\n1,2,3\n4,5,6\n", '2:5 This row has 3 cells and the header has 2, so "3" has no column'],
    ["name\nSmith, John\nDoe, Jane\n", "2:8 This row has 2 cells"],
    ["price\n1,5\n2,5\n", "2:3 This row has 2 cells"],
    ['a,b\n1,"x\n2,y\n', "2:3 The quote that opens this cell is never closed"],
    ['a,b\n1,"x"y\n', "2:3 This cell goes on after its closing quote"],
    ["\n,\n", "1:1 The input is empty"],
  ])("%j is refused", ([text, error]) => {
    expect(table(text!).records).toEqual([expect.stringContaining(error!)]);
  });

  test("a byte that is not UTF-8 has its place", () => {
    const [record] = readInput({ bytes: Buffer.from("a,b\n1,x\xff\n", "latin1"), name: "t.csv" }).records;
    expect(record!.parsed).toMatchObject({ diagnosis: { line: 2, message: "These bytes are not UTF-8" } });
  });

  test("each cell has its own place, also after a cell of several lines, and each place its cell", () => {
    const [parsed] = sampleDocuments('Title\n\na,b\r\n"x\r\ny",é\r\n\r\nq,r\r\n');
    const list = parsed!.kind === "document" ? parsed!.value : expect.unreachable();
    const document = documentOf(list)!;
    const cells = [
      [[0, "a"], 4, 1, 5, 3],
      [[0, "b"], 5, 4, 5, 5],
      [[1, "b"], 7, 3, 7, 4],
    ] as const;
    for (const [path, line, column, endLine, endColumn] of cells) {
      const span = document.span(valueAtPath(list, path)!.node);
      expect(document.place(span)).toMatchObject({ line, column, endLine, endColumn });
      expect(document.pathOf(document.nodeAt(document.positions.offsetOf({ line, column })))).toEqual(path);
    }
  });
});

describe("writing", () => {
  const write = (json: string, delimiter = ",", keepFormulas = false): string =>
    Array.from(csvPieces((parseJson(json) as JsonArray).values(), delimiter, keepFormulas), (piece) =>
      Buffer.from(piece).toString(),
    ).join("");

  test.for([
    [
      '[{"a":1.50,"b":{"c":true}},{"d":null,"a":9007199254740993}]',
      "a,b.c,d\n1.50,true,\n9007199254740993,,\n",
    ],
    ['[{"a":null},{"a":{"b":1}},{}]', 'a.b\n""\n1\n""\n'],
    ['[{"tags":["x",1],"e":{}}]', 'tags,e\n"[""x"",1]",{}\n'],
    ['[{"a.b":1,"a":{"b":2}}]', "['a.b'],a.b\n1,2\n"],
    ['[{"t":"a,b"},{"t":" c"},{"t":"d\\ne"}]', 't\n"a,b"\n" c"\n"d\ne"\n'],
    ['["x",2]', "value\nx\n2\n"],
    ['[["a","b"],[1,null]]', "a,b\n1,\n"],
    ["[]", ""],
  ])("%s", ([json, csv]) => expect(write(json!)).toBe(csv));

  test("text that a spreadsheet would run gets a leading quote, unless that is switched off", () => {
    const json = '[{"=h":"=1+1","b":"@SUM(A1)","c":"-2+3","d":"+358","e":-5,"f":"-5"}]';
    expect(write(json, "\t")).toBe("'=h\tb\tc\td\te\tf\n'=1+1\t'@SUM(A1)\t'-2+3\t'+358\t-5\t-5\n");
    expect(write(json, ",", true)).toBe("=h,b,c,d,e,f\n=1+1,@SUM(A1),-2+3,+358,-5,-5\n");
  });

  test("what is written is read back", () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab1 ,;|\t"\n\r\\é🌲#:'), maxLength: 6 });
    const records = fc.array(fc.record({ id: fc.constant("x"), a: text, b: text }), { minLength: 1 });
    fc.assert(
      fc.property(records, fc.constantFrom(",", "\t"), (rows, delimiter) => {
        const json = JSON.stringify(rows);
        expect(table(write(json, delimiter, true)).records).toEqual([json]);
      }),
      { seed: 14, numRuns: 500 },
    );
  });
});

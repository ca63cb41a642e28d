import { ArrowDown } from "lucide-react";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import { exampleRecipe } from "../../engine/declaration/example.ts";
import { EXAMPLE_INPUT } from "../../engine/expression/functions/definition.ts";
import { FUNCTIONS } from "../../engine/expression/functions/index.ts";
import { definitionOf, type Op } from "../../engine/steps/index.ts";
import { printFitted } from "../../json/printing/print-fitted.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { highlight } from "../kit/highlight.tsx";
import { outline } from "../steps/outline.ts";
import type { Entry } from "./entries.ts";
import { exampleResult } from "./example-result.ts";
import { TOPIC_INPUT, TOPICS, type Topic } from "./topics.ts";
import { OTHER_TOOLS, phrasesOf } from "./vocabulary.ts";
import "./reference.css";

/** An entry in a list. */
export function EntryRow({ entry }: { entry: Entry }): ReactElement {
  return (
    <>
      <span className="cut">{entry.title}</span>
      {entry.kind === "step" && <code className="muted">{entry.name}</code>}
      {entry.kind === "function" && <span className="mono muted">{entry.name}()</span>}
      {entry.kind === "example" && <span className="muted">example</span>}
    </>
  );
}

/** What an entry does, with an example and its names in other tools. */
export function EntryHelp({ entry }: { entry: Entry }): ReactElement {
  const isCall = entry.kind === "function";
  const others = Object.entries(OTHER_TOOLS)
    .map(([key, tool]) => ({ tool, phrases: phrasesOf(entry.words[key as keyof typeof OTHER_TOOLS]) }))
    .filter(({ phrases }) => phrases.length > 0);
  return (
    <>
      <h3 className={isCall ? "mono" : ""}>{isCall ? FUNCTIONS[entry.name].usage : entry.title}</h3>
      <p>{isCall ? `${entry.help}.` : entry.help}</p>
      {entry.kind === "step" && <StepExample op={entry.name} />}
      {entry.kind === "topic" && <Forms topic={entry.name} />}
      {entry.kind === "example" && <Worked steps={outline(entry.example.recipe)} />}
      {isCall && (
        <Worked input={EXAMPLE_INPUT} steps={FUNCTIONS[entry.name].example}>
          <Computed expression={FUNCTIONS[entry.name].example} input={EXAMPLE_INPUT} />
        </Worked>
      )}
      {others.length > 0 && (
        <dl className="reference-facts">
          {others.map(({ tool, phrases }) => (
            <div key={tool}>
              <dt>For {tool}’s</dt>
              <dd className="phrases-elsewhere">
                {phrases.map((phrase) => (
                  <code key={phrase}>{phrase}</code>
                ))}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </>
  );
}

/** Fits beside the list of the palette. */
const EXAMPLE_WIDTH = 56;

function json(text: string): ReactNode {
  return highlight(printFitted(parseJson(text), EXAMPLE_WIDTH), "json");
}

/** Steps between their input and, as `children`, their result. */
function Worked(props: { input?: string; steps: string; children?: ReactNode }): ReactElement {
  return (
    <div className="worked-example">
      {props.input && <pre>{json(props.input)}</pre>}
      <div>
        {props.input && <ArrowDown aria-hidden />}
        <pre>{props.steps}</pre>
      </div>
      {props.children && <pre>{props.children}</pre>}
    </div>
  );
}

function StepExample({ op }: { op: Op }): ReactElement {
  const { example } = definitionOf(op);
  return (
    <Worked input={example.input} steps={outline(exampleRecipe(op))}>
      {"output" in example ? json(example.output) : <span className="bad">{example.error}</span>}
    </Worked>
  );
}

function Computed({ expression, input }: { expression: string; input: string }): ReactNode {
  const [known, setKnown] = useState<{ expression: string; text: ReactNode }>();
  useEffect(() => {
    let wanted = true;
    void exampleResult(expression, input)
      .then(json, (error: Error) => error.message)
      .then((text) => wanted && setKnown({ expression, text }));
    return () => {
      wanted = false;
    };
  }, [expression, input]);
  return known?.expression === expression ? known.text : "…";
}

function Forms({ topic }: { topic: Topic }): ReactElement {
  return (
    <>
      <div className="worked-example">
        <pre>{json(TOPIC_INPUT)}</pre>
      </div>
      <dl className="reference-facts">
        {TOPICS[topic].forms.map(([meaning, expression]) => (
          <div key={meaning}>
            <dt>{meaning}</dt>
            <dd className="mono">
              {expression} <span className="muted">→</span>{" "}
              <Computed expression={expression} input={TOPIC_INPUT} />
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

import { Copy, Download } from "lucide-react";
import { useCallback, useEffect, useState, type ReactElement } from "react";
import type { Recipe } from "../../../engine/recipe/recipe.ts";
import { writeRecipe } from "../../../engine/recipe/write-recipe.ts";
import { grouped } from "../../../json/printing/preview.ts";
import { MAX_ADDRESS_LENGTH, SAFE_LINK_LENGTH, tryWriteLink } from "../../../storage/link.ts";
import {
  isLocalAddress,
  recallPublicAddress,
  rememberPublicAddress,
} from "../../../storage/public-address.ts";
import { Button } from "../../kit/Button.tsx";
import { Dialog } from "../../kit/Dialog.tsx";
import { Checkbox, TextInput } from "../../kit/inputs.tsx";
import { Notice } from "../../kit/Notice.tsx";
import { download, releaseClipboard, writeClipboard } from "../../kit/transfer.ts";
import { PublicAddress } from "./PublicAddress.tsx";
import "./share.css";

interface ShareProps {
  readonly recipe: Recipe;
  /** The names of samples that are too large for a link. Their text is empty in `recipe`. */
  readonly largeSamples: readonly string[];
  onSaveFile(): void;
  onClose(): void;
}

export default function ShareDialog({ recipe, largeSamples, onSaveFile, onClose }: ShareProps): ReactElement {
  // The work cannot change while the dialog is open, so the recipe is packed once.
  const [samples] = useState(() =>
    (recipe.samples ?? []).filter(({ name, text }) => text !== "" || !largeSamples.includes(name)),
  );
  const [packed] = useState(() => ({
    whole: tryWriteLink({ ...recipe, samples }),
    bare: tryWriteLink({ ...recipe, samples: [] }),
  }));
  const [publicAddress, setPublicAddress] = useState(recallPublicAddress);
  const page = publicAddress ?? location.href.split("#")[0]!;
  const links = { whole: packed.whole && page + packed.whole, bare: packed.bare && page + packed.bare };
  const hasData = samples.some(({ text }) => text !== "");
  const [withSamples, setWithSamples] = useState(hasData);
  const link = withSamples ? links.whole : links.bare;
  const { copied, copy } = useCopied(link);
  const instead =
    withSamples && (links.bare?.length ?? Infinity) <= SAFE_LINK_LENGTH
      ? "Leave the samples out, or send a file."
      : "Send a file instead.";
  const saveFile = (): void =>
    hasData && !withSamples
      ? download(writeRecipe({ ...recipe, samples: [] }), "steps.graft.json")
      : onSaveFile();

  return (
    <Dialog
      title="Share"
      description="The link itself holds the recipe. Nothing is uploaded."
      onClose={onClose}
      footer={
        <>
          <Button icon={Download} onClick={saveFile}>
            Save as a file
          </Button>
          <Button onClick={onClose}>Done</Button>
        </>
      }
    >
      {link !== undefined && (
        <div className="share-link">
          <TextInput
            mono
            readOnly
            aria-label="Link"
            value={link}
            onFocus={(event) => event.target.select()}
          />
          <Button data-autofocus variant="primary" icon={Copy} onClick={copy}>
            Copy link
          </Button>
          <p role="status" className={copied ? "share-copied" : ""}>
            {copied !== undefined &&
              (copied ? "Link copied" : "Not copied yet: press Copy link, or select the link")}
          </p>
          <p className="muted">{grouped(link.length)} characters</p>
        </div>
      )}
      {hasData && (
        <div>
          <Checkbox checked={withSamples} onChange={setWithSamples}>
            Include {samples.length === 1 ? "the sample" : `the ${samples.length} samples`}
          </Checkbox>
          <p className="share-aside muted">
            {withSamples
              ? "Anyone who has the link can read the data in it."
              : "The link and the file hold the steps, rules and parameters only."}
          </p>
        </div>
      )}
      {link === undefined && (
        <Notice tone="error" role="alert">
          This is too much for a link: browsers refuse one of over {grouped(MAX_ADDRESS_LENGTH)} characters.{" "}
          {instead}
        </Notice>
      )}
      {link !== undefined && link.length > SAFE_LINK_LENGTH && (
        <Notice tone="warning" role="alert">
          Chat and mail tools may cut a link of over {grouped(SAFE_LINK_LENGTH)} characters. {instead}
        </Notice>
      )}
      {largeSamples.length > 0 && (
        <Notice tone="warning">
          Too large for a link, and left out: {largeSamples.join(", ")}. A file can hold them.
        </Notice>
      )}
      {link !== undefined && (
        <PublicAddress
          address={publicAddress}
          onChange={(address) => {
            setPublicAddress(address);
            rememberPublicAddress(address);
          }}
        />
      )}
      {link !== undefined && isLocalAddress(page) && (
        <Notice>
          This link opens only where Graft runs at {new URL(page).host}. For a colleague, enter a public
          address, or send a file.
        </Notice>
      )}
    </Dialog>
  );
}

/** Copies each new link, so that the clipboard never keeps samples that were just left out. */
function useCopied(link: string | undefined): { copied: boolean | undefined; copy(): void } {
  const [last, setLast] = useState<{ link: string; copied: boolean }>();
  const copy = useCallback((): void => {
    if (link === undefined) releaseClipboard();
    else void writeClipboard(link).then((copied) => setLast({ link, copied }));
  }, [link]);
  useEffect(copy, [copy]);
  return { copied: last?.link === link ? last?.copied : undefined, copy };
}

import { useEffect, useState, type ReactNode } from "react";
import { loadCalendar } from "../../worker/calendar-on-demand.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { formatBytes } from "../kit/format.ts";
import { onDemand } from "../kit/on-demand.tsx";
import { toast } from "../kit/toasts.tsx";
import { useSaving } from "../state/autosave.ts";
import { openSteps, saveRecipeFile, wholeRecipe } from "../state/files.ts";
import { openDraft, openExample } from "../state/persistence.ts";
import { closeDialog, useView } from "../state/view.ts";
import { changeRecipe, currentWork, useWork } from "../state/work.ts";

export const Palette = onDemand(() => import("../steps/Palette.tsx"));
const ByExampleDialog = onDemand(() => import("../by-example/ByExampleDialog.tsx"));
const ShortcutSheet = onDemand(() => import("./ShortcutSheet.tsx"));
// Its previews run the examples in the page, and some of them convert dates.
const ExamplesDialog = onDemand(async () => {
  const [dialog] = await Promise.all([import("../dialogs/examples/ExamplesDialog.tsx"), loadCalendar()]);
  return dialog;
});
const ReferenceDialog = onDemand(() => import("../reference/ReferenceDialog.tsx"));
const RecentDialog = onDemand(() => import("../dialogs/recent/RecentDialog.tsx"));
const ImportDialog = onDemand(() => import("../dialogs/import/ImportDialog.tsx"));
const ExportDialog = onDemand(() => import("../dialogs/export/ExportDialog.tsx"));
const ShareDialog = onDemand(() => import("../dialogs/share/ShareDialog.tsx"));

/** The largest samples, in bytes, that the dialogs are given. */
const LARGEST_SHARED = 2_000_000;
const LARGEST_EXPORTED = 20_000_000;

/** `act`, after closing the dialog. */
function closing<Args extends unknown[]>(act: (...args: Args) => unknown): (...args: Args) => void {
  return (...args) => {
    closeDialog();
    act(...args);
  };
}

export function Dialogs(): ReactNode {
  const dialog = useView((state) => state.dialog);
  const draftId = useSaving((state) => state.draftId);
  switch (dialog?.name) {
    case undefined:
      return null;
    case "palette":
      return <Palette at={dialog.at} onClose={closeDialog} />;
    case "byExample":
      return <ByExampleDialog replaces={dialog.replaces} onClose={closeDialog} />;
    case "shortcuts":
      return <ShortcutSheet onClose={closeDialog} />;
    case "examples":
      return <ExamplesDialog onOpen={closing(openExample)} onClose={closeDialog} />;
    case "reference":
      return <ReferenceDialog onOpen={closing(openExample)} onClose={closeDialog} />;
    case "recent":
      return <RecentDialog currentId={draftId} onOpen={closing(openDraft)} onClose={closeDialog} />;
    case "import":
      return (
        <ImportDialog
          initialText={dialog.text}
          dropped={dialog.dropped}
          onImport={closing((recipe) => openSteps(recipe, "Imported from Scala"))}
          onClose={closeDialog}
        />
      );
    case "export":
      return <Export />;
    case "share":
      return <Share />;
  }
}

function useWholeRecipe(mostBytes: number): Recipe | undefined {
  const work = useWork((state) => state.work);
  const [recipe, setRecipe] = useState<Recipe>();
  useEffect(() => {
    let wanted = true;
    void wholeRecipe(work, mostBytes).then((whole) => wanted && setRecipe(whole));
    return () => {
      wanted = false;
    };
  }, [work, mostBytes]);
  return recipe;
}

function samplesOver(bytes: number): string[] {
  return currentWork().samples.flatMap(({ name, file }) => (file && file.size > bytes ? name : []));
}

function Export(): ReactNode {
  const recipe = useWholeRecipe(LARGEST_EXPORTED);
  useEffect(() => {
    const left = samplesOver(LARGEST_EXPORTED);
    if (left.length > 0)
      toast(`Export leaves out samples over ${formatBytes(LARGEST_EXPORTED)}: ${left.join(", ")}`, "warning");
  }, []);
  const setTypes = (types: Recipe["types"]): void => changeRecipe((old) => ({ ...old, types }), "types");
  return (
    recipe && (
      <ExportDialog
        recipe={recipe}
        sampleIndex={currentWork().active}
        onTypesChange={setTypes}
        onClose={closeDialog}
      />
    )
  );
}

function Share(): ReactNode {
  const recipe = useWholeRecipe(LARGEST_SHARED);
  return (
    recipe && (
      <ShareDialog
        recipe={recipe}
        largeSamples={samplesOver(LARGEST_SHARED)}
        onSaveFile={() => void saveRecipeFile()}
        onClose={closeDialog}
      />
    )
  );
}

import {
  BookOpen,
  Check,
  CircleHelp,
  Code,
  Ellipsis,
  FileInput,
  FilePlus,
  FileText,
  FolderOpen,
  History,
  Keyboard,
  Link,
  Moon,
  Redo2,
  Save,
  Sun,
  TriangleAlert,
  Undo2,
  type LucideIcon,
} from "lucide-react";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { openShare } from "../dialogs/share/open-share.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { keyLabel } from "../kit/keys.ts";
import { opensMenu, type MenuGroups } from "../kit/menu.tsx";
import { switchTheme, useTheme } from "../kit/theme.ts";
import { chooseFiles } from "../kit/transfer.ts";
import { tellFailure, useSaving } from "../state/autosave.ts";
import { openFiles, saveRecipeFile } from "../state/files.ts";
import { openExample } from "../state/persistence.ts";
import { openDialog } from "../state/view.ts";
import { redo, undo, useWork } from "../state/work.ts";

function fileMenu(): MenuGroups {
  return [
    [{ label: "New recipe", icon: FilePlus, run: () => openExample({ steps: [] }) }],
    [
      {
        label: "Open a recipe file",
        icon: FolderOpen,
        run: () => chooseFiles((files) => void openFiles(files, true)),
      },
      {
        label: "Save the recipe to a file",
        icon: Save,
        keys: keyLabel("Mod+S"),
        run: () => void saveRecipeFile(),
      },
    ],
  ];
}

/** What a narrow screen has no room for in the header. */
function moreMenu(): MenuGroups {
  const dark = useTheme.getState().theme === "dark";
  return [
    [
      { label: "Import", icon: FileInput, run: () => openDialog({ name: "import" }) },
      { label: "Recent", icon: History, run: () => openDialog({ name: "recent" }) },
      { label: "Reference", icon: CircleHelp, run: () => openDialog({ name: "reference" }) },
    ],
    [{ ...themeSwitch(dark), run: switchTheme }],
  ];
}

function themeSwitch(dark: boolean): { label: string; icon: LucideIcon } {
  return { label: `Switch to the ${dark ? "light" : "dark"} theme`, icon: dark ? Sun : Moon };
}

/** On a narrow screen only its icon shows. */
function HeaderButton({
  label,
  ...rest
}: { label: string; icon: LucideIcon } & ComponentProps<typeof Button>): ReactElement {
  return (
    <Button variant="quiet" {...rest}>
      <span className="header-label">{label}</span>
    </Button>
  );
}

function SaveState(): ReactNode {
  const { draftId, failure } = useSaving();
  if (failure) {
    return (
      <HeaderButton
        className="bad"
        icon={TriangleAlert}
        label="Not saved"
        onClick={() => tellFailure(failure)}
      />
    );
  }
  return (
    draftId && (
      <span className="save-state muted wide-only">
        <Check aria-hidden />
        Saved in this browser
      </span>
    )
  );
}

export function Header(): ReactElement {
  const dark = useTheme((state) => state.theme === "dark");
  const canUndo = useWork((state) => state.past.length > 0);
  const canRedo = useWork((state) => state.future.length > 0);
  return (
    <header className="header">
      <h1>
        <img src="./favicon.svg" alt="" width={22} height={22} />
        <span className="header-label">Graft</span>
      </h1>
      <HeaderButton icon={FileText} label="File" {...opensMenu(fileMenu)} />
      <HeaderButton icon={BookOpen} label="Examples" onClick={() => openDialog({ name: "examples" })} />
      <IconButton className="narrow-only" icon={Ellipsis} label="More" {...opensMenu(moreMenu)} />
      <HeaderButton
        className="wide-only"
        icon={FileInput}
        label="Import"
        title="Import Play JSON Scala"
        onClick={() => openDialog({ name: "import" })}
      />
      <HeaderButton
        className="wide-only"
        icon={History}
        label="Recent"
        onClick={() => openDialog({ name: "recent" })}
      />
      <HeaderButton
        className="wide-only"
        icon={CircleHelp}
        label="Reference"
        onClick={() => openDialog({ name: "reference" })}
      />
      <span className="spacer" />
      <SaveState />
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
      <IconButton className="wide-only" {...themeSwitch(dark)} onClick={switchTheme} />
      <IconButton
        className="wide-only"
        icon={Keyboard}
        label="Keyboard shortcuts"
        onClick={() => openDialog({ name: "shortcuts" })}
      />
      <HeaderButton
        variant="plain"
        icon={Code}
        label="Export"
        onClick={() => openDialog({ name: "export" })}
      />
      <Button variant="primary" icon={Link} onClick={openShare}>
        Share
      </Button>
    </header>
  );
}

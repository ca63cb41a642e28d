import { useEffect, type ReactElement } from "react";
import { MenuHost, MenuPopup } from "../kit/menu.tsx";
import { Toasts } from "../kit/toasts.tsx";
import { keepOffline } from "../offline/keep-offline.ts";
import { PointedValue } from "../pointing/PointBar.tsx";
import { Mapper, StepForm } from "../steps/StepCard.tsx";
import { Announcer } from "./Announcer.tsx";
import { Dialogs, Palette } from "./Dialogs.tsx";
import { Header } from "./Header.tsx";
import { Intake } from "./Intake.tsx";
import { keepFocus } from "./keep-focus.ts";
import { useSettled } from "./settle.ts";
import { onShortcut } from "./shortcuts.ts";
import { Workspace } from "./Workspace.tsx";
import "./shell.css";

export function App(): ReactElement {
  const settled = useSettled();
  useEffect(() => {
    if (settled) for (const part of [StepForm, MenuPopup, Palette, PointedValue, Mapper]) void part.preload();
  }, [settled]);
  useEffect(() => {
    if (settled && import.meta.env.PROD) void keepOffline();
  }, [settled]);
  useEffect(() => {
    addEventListener("keydown", onShortcut, true);
    return () => removeEventListener("keydown", onShortcut, true);
  }, []);
  useEffect(keepFocus, []);
  return (
    <>
      <Header />
      <main>
        <Workspace />
        <MenuHost />
        <Announcer />
        <Intake />
      </main>
      <Dialogs />
      <Toasts />
    </>
  );
}

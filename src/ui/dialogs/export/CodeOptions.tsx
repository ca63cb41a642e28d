import type { ReactElement } from "react";
import { TARGETS, type Target } from "../../../export/targets.ts";
import { Checkbox, Select, TextInput } from "../../kit/inputs.tsx";
import { nameField, offeredOptions, usePlace } from "./place.ts";
import { SCALA_FILES } from "./tabs.ts";

/** The name, the package and the shared helpers, as far as the target has them. */
export function CodeOptions({ target }: { readonly target: Target }): ReactElement | null {
  const place = usePlace();
  const offered = offeredOptions(target === "scala-helpers" ? "scala" : target);
  if (offered.length === 0) return null;
  const name = nameField(target);
  const usualName = name === "objectName" ? "Transformer" : TARGETS[target].file.split(".")[0];
  return (
    <div className="export-options">
      {offered.includes("name") && (
        <label className="export-field">
          Name
          <TextInput
            mono
            value={place[name]}
            placeholder={usualName}
            onChange={({ target: { value } }) => usePlace.setState({ [name]: value })}
          />
        </label>
      )}
      {offered.includes("packageName") && (
        <label className="export-field">
          Package
          <TextInput
            mono
            value={place.packageName}
            placeholder="none"
            onChange={({ target: { value } }) => usePlace.setState({ packageName: value })}
          />
        </label>
      )}
      {offered.includes("sharedHelpers") && (
        <Checkbox
          checked={place.sharedHelpers}
          onChange={(sharedHelpers) => usePlace.setState({ sharedHelpers })}
        >
          Helpers in a shared file
        </Checkbox>
      )}
      {place.tab === "scala" && place.sharedHelpers && (
        <Select
          aria-label="File"
          value={place.scalaFile}
          options={SCALA_FILES}
          onChange={(scalaFile) => usePlace.setState({ scalaFile })}
        />
      )}
    </div>
  );
}

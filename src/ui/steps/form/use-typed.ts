import { useState } from "react";

/**
 * The text of a field that stores something other than what is typed. What was typed stays as it is for as
 * long as it is what is stored; after a change from elsewhere, such as an undo, the stored value is spelled anew.
 */
export function useTyped<Stored>(
  stored: Stored,
  spell: (stored: Stored) => string,
  read: (text: string) => Stored,
  onChange: (stored: Stored) => void,
): [text: string, type: (text: string) => void] {
  const [typed, setTyped] = useState<{ text: string; stored: Stored }>();
  const type = (text: string): void => {
    const value = read(text);
    setTyped({ text, stored: value });
    onChange(value);
  };
  return [
    typed && JSON.stringify(typed.stored) === JSON.stringify(stored) ? typed.text : spell(stored),
    type,
  ];
}

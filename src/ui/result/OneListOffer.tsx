import { List } from "lucide-react";
import type { ReactElement } from "react";
import { chooseInput } from "../input/file-actions.ts";
import { Button } from "../kit/Button.tsx";
import { Notice } from "../kit/Notice.tsx";

export default function OneListOffer(): ReactElement {
  const accept = (
    <Button small variant="primary" icon={List} onClick={() => chooseInput({ asList: true })}>
      Treat as one list
    </Button>
  );
  return <Notice actions={accept}>A step needs a list, but the steps run on each record by itself.</Notice>;
}

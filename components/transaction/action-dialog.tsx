import type { ReactNode } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import type { Action } from "@/lib/chain/flow/action";
import type { Problems } from "@/lib/input/problems";
import { useTransaction } from "./transaction-provider";

interface ActionDialogProps<Draft extends FieldValues> {
  title: string;
  description?: string;
  form: UseFormReturn<Draft>;
  problems: Problems;
  /** Undefined while the form has problems. */
  action: Action | undefined;
  onClose: () => void;
  children: ReactNode;
}

/** A small form that leads to a review. It stays, with its input, until the action is mined. */
export function ActionDialog<Draft extends FieldValues>({
  form,
  problems,
  action,
  children,
  ...dialog
}: ActionDialogProps<Draft>): ReactNode {
  const start = useTransaction();
  return (
    <Dialog {...dialog}>
      <Form
        form={form}
        problems={problems.byField}
        onSubmit={() => action && start(action, dialog.onClose)}
      >
        {children}
        <DialogActions>
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" look="primary">
            Review
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

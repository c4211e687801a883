import { X } from 'lucide-react';
import { type ReactNode, type Ref, useRef } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button } from './Button.tsx';
import { Notice } from './feedback.tsx';

interface Props {
  title: string;
  onClose(): void;
  /** The buttons, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  bodyRef?: Ref<HTMLDivElement>;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, onClose, actions, wide, bodyRef, children }: Props) {
  return (
    <ModalOverlay className="dialog-backdrop" isOpen onOpenChange={onClose}>
      <Modal className={wide ? 'dialog dialog-wide' : 'dialog'}>
        <AriaDialog className="dialog-content">
          <div className="dialog-head">
            <Heading slot="title">{title}</Heading>
            <Button variant="quiet" className="button-icon" icon={X} aria-label="Close dialog" onPress={onClose} />
          </div>
          <div className="dialog-body" ref={bodyRef}>
            {children}
          </div>
          {actions && <div className="dialog-actions">{actions}</div>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

interface ConfirmProps extends Omit<Props, 'actions' | 'bodyRef'> {
  /** The main button's text. */
  confirm: string;
  onConfirm(): void;
  isDisabled?: boolean;
  /** For what cannot be undone. */
  danger?: boolean;
  /** Why the last try failed. */
  error?: string | null;
}

/** A dialog that ends in Cancel and one main button. While a field is refused, that button leads to the field. */
export function ConfirmDialog({ confirm, onConfirm, isDisabled, danger, error, children, ...dialog }: ConfirmProps) {
  const body = useRef<HTMLDivElement>(null);
  function confirmIfValid() {
    const refused = body.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    refused?.closest('details')?.setAttribute('open', '');
    if (refused) refused.focus();
    else onConfirm();
  }
  const actions = (
    <>
      <Button onPress={dialog.onClose}>Cancel</Button>
      <Button variant={danger ? 'danger' : 'primary'} isDisabled={isDisabled} onPress={confirmIfValid}>
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} actions={actions} bodyRef={body}>
      {children}
      {error && <Notice tone="danger">{error}</Notice>}
    </Dialog>
  );
}

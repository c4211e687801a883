import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button } from './Button.tsx';
import { Notice } from './feedback.tsx';

interface Props {
  title: string;
  onClose(): void;
  /** The buttons, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, onClose, actions, wide, children }: Props) {
  return (
    <ModalOverlay className="dialog-backdrop" isOpen onOpenChange={onClose}>
      <Modal className={wide ? 'dialog dialog-wide' : 'dialog'}>
        <AriaDialog className="dialog-content">
          <div className="dialog-head">
            <Heading slot="title">{title}</Heading>
            <Button variant="quiet" className="button-icon" icon={X} aria-label="Close dialog" onPress={onClose} />
          </div>
          <div className="dialog-body">{children}</div>
          {actions && <div className="dialog-actions">{actions}</div>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

interface ConfirmProps extends Omit<Props, 'actions'> {
  /** The main button's text. */
  confirm: string;
  onConfirm(): void;
  isDisabled?: boolean;
  /** For what cannot be undone. */
  danger?: boolean;
  /** Why the last try failed. */
  error?: string | null;
}

/** A dialog that ends in Cancel and one main button. */
export function ConfirmDialog({ confirm, onConfirm, isDisabled, danger, error, children, ...dialog }: ConfirmProps) {
  const actions = (
    <>
      <Button onPress={dialog.onClose}>Cancel</Button>
      <Button variant={danger ? 'danger' : 'primary'} isDisabled={isDisabled} onPress={onConfirm}>
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} actions={actions}>
      {children}
      {error && <Notice tone="danger">{error}</Notice>}
    </Dialog>
  );
}

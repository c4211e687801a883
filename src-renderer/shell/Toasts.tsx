import { X } from 'lucide-react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { dismissToast, toasts } from '../ui/toasts.ts';

export function Toasts() {
  return (
    // The attribute keeps toasts readable and usable while a dialog is open.
    <div className="toasts" data-react-aria-top-layer>
      {toasts.use().map((toast) => (
        <Notice
          key={toast.text}
          tone={toast.tone}
          action={
            <>
              {toast.action && (
                <Button
                  onPress={() => {
                    dismissToast(toast);
                    toast.action?.run();
                  }}
                >
                  {toast.action.label}
                </Button>
              )}
              <Button
                variant="quiet"
                className="button-icon"
                icon={X}
                aria-label="Dismiss"
                onPress={() => dismissToast(toast)}
              />
            </>
          }
        >
          {toast.text}
        </Notice>
      ))}
    </div>
  );
}

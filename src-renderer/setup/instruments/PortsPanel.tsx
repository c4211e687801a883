import { RefreshCw } from 'lucide-react';
import type { Port } from '../../../src-shared/contract/instruments.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/feedback.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { Name } from '../../ui/readouts.tsx';

interface Props {
  ports: readonly Port[] | undefined;
  problem: string | undefined;
  onRefresh(): void;
  onChoose(port: Port): void;
}

export function PortsPanel({ ports, problem, onRefresh, onChoose }: Props) {
  return (
    <Panel
      title="Ports"
      actions={<IconButton icon={RefreshCw} label="Refresh the list of ports" onPress={onRefresh} />}
    >
      {problem && <Notice tone="warning">{problem}</Notice>}
      {!ports && !problem && <p className="muted">Looking…</p>}
      {ports?.length === 0 && <p className="muted">No ports found. Plug in a device, then refresh this list.</p>}
      <div className="picks">
        {ports?.map((port) => (
          <button type="button" className="pick" key={port.path} onClick={() => onChoose(port)}>
            <Name>{port.path}</Name>
            <span className="muted small">
              {port.usb ? `${port.manufacturer ?? 'USB'} ${port.usb.serialNumber ?? ''}` : 'Not USB'}
            </span>
          </button>
        ))}
      </div>
    </Panel>
  );
}

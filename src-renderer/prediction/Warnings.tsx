import { Disclosure } from '../ui/Disclosure.tsx';
import { Notice } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';

/** The first warning about a prediction. The others are one click away. */
export function Warnings({ warnings: [first, ...others] }: { warnings: readonly string[] }) {
  if (first === undefined) return null;
  return (
    <Notice tone="warning">
      <div className="predict-warnings">
        <p>
          <KeepUnits>{first}</KeepUnits>
        </p>
        {others.length > 0 && (
          <Disclosure label={`${others.length} more`}>
            {others.map((warning) => (
              <p key={warning}>
                <KeepUnits>{warning}</KeepUnits>
              </p>
            ))}
          </Disclosure>
        )}
      </div>
    </Notice>
  );
}

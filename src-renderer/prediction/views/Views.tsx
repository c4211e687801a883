import { modelKey } from '../../../src-shared/models/equation/equation-spec.ts';
import { processKeys } from '../../../src-shared/prediction/fastest-feed.ts';
import { Empty } from '../../ui/feedback.tsx';
import { navigate, useRoute } from '../../ui/route.ts';
import { Tabs } from '../../ui/Tabs.tsx';
import { AboutView } from './AboutView.tsx';
import { FeedView } from './FeedView.tsx';
import { FigureView } from './FigureView.tsx';
import { MapView } from './MapView.tsx';
import { SweepsView } from './SweepsView.tsx';
import type { ViewProps } from './view.ts';

export function Views(props: ViewProps) {
  const { spec, model, set } = props.exploration;
  const [, wanted] = useRoute();
  if (model.needsCalibration && !set) {
    return (
      <Empty title="No prediction yet">
        This model has no coefficients yet. Fit and adopt it on the Calibrate screen, or choose another model.
      </Empty>
    );
  }
  const tabs = [
    { id: 'sweeps', label: 'Sweeps', content: <SweepsView {...props} /> },
    ...(model.factors.length > 1 ? [{ id: 'map', label: 'Force map', content: <MapView {...props} /> }] : []),
    ...(processKeys(model).feed ? [{ id: 'feed', label: 'Fastest feed', content: <FeedView {...props} /> }] : []),
    ...(model.figures ?? []).map((figure) => ({
      id: figure.title.toLowerCase().replaceAll(' ', '-'),
      label: figure.title,
      content: <FigureView exploration={props.exploration} figure={figure} />,
    })),
    { id: 'about', label: 'About the model', content: <AboutView exploration={props.exploration} /> },
  ];
  const selected = tabs.find(({ id }) => id === wanted)?.id ?? 'sweeps';
  return (
    <section className="panel predict-views" aria-label="Views">
      {/* A view keeps its last answer while the next is computed, which must not outlive its model. */}
      <Tabs
        key={[modelKey(spec), ...model.inputs].join()}
        label="Views"
        tabs={tabs}
        selected={selected}
        onSelect={(id) => navigate('predict', id)}
      />
    </section>
  );
}

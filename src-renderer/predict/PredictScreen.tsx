export function PredictScreen() {
  return <div className="screen" />;
}

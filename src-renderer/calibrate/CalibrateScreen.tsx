export function CalibrateScreen() {
  return <div className="screen" />;
}

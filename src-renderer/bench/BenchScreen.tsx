export function BenchScreen() {
  return <div className="screen" />;
}

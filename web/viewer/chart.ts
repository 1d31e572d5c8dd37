// The size of each step along the solve. It is also the slider.
import { scaleLinear, scaleSqrt } from 'd3-scale';
import { pointer, select } from 'd3-selection';
import { count, type Frame, type Timeline } from '../../src/browser/viewer.js';

/** In percent of the chart's height. */
const BASE = 86;

/** Gives the function that moves the slider's thumb. */
export function mountChart(parent: Element, timeline: Timeline, go: (place: number) => void): (place: number) => void {
  const { frames } = timeline.story;
  const largest = frames.reduce((most, { size = 0 }) => Math.max(most, size), 0);
  const x = scaleLinear([0, frames.length], [0, 100]);
  const height = scaleSqrt([0, Math.max(largest, 4)], [3, largest > 1 ? 60 : 50]);
  const slider = select(parent)
    .append('div')
    .attr('class', 'dm-chart')
    .attr('role', 'slider')
    .attr('tabindex', 0)
    .attr('aria-label', 'Step')
    .attr('aria-valuemin', 0)
    .attr('aria-valuemax', frames.length - 1);
  const svg = slider.append('svg').attr('aria-hidden', 'true');
  const describe = ({ label, size }: Frame): string => (size ? `${label}, ${count(size, 'rule')}` : label);
  const gap = frames.length > 150 ? 0 : 0.12;
  const bars = svg
    .selectAll<SVGRectElement, Frame>('rect')
    .data(frames)
    .join('rect')
    .attr('x', (_, place) => `${x(place + gap)}%`)
    .attr('width', (frame) => `${Math.max(x(1 - 2 * gap), timeline.isHard(frame) ? 0.4 : 0)}%`)
    .attr('y', ({ size = 0 }) => `${BASE - height(size)}%`)
    .attr('height', ({ size = 0 }) => `${height(size)}%`);
  bars.append('title').text(describe);
  svg.append('line').attr('class', 'track').attr('x2', '100%').attr('y1', `${BASE}%`).attr('y2', `${BASE}%`);
  svg.append('text').attr('y', '0.8em').text('Rules needed at each step');
  const thumb = svg
    .append('circle')
    .attr('class', 'thumb')
    .attr('r', 5)
    .attr('cy', `${BASE + 4}%`);

  const node = slider.node()!;
  const follow = (event: PointerEvent): void =>
    go(Math.floor(x.invert((100 * pointer(event, node)[0]) / node.clientWidth)));
  slider
    .on('pointerdown', (event: PointerEvent) => {
      if (event.button) return;
      node.setPointerCapture(event.pointerId);
      follow(event);
    })
    .on('pointermove', (event: PointerEvent) => node.hasPointerCapture(event.pointerId) && follow(event));

  return (current) => {
    slider.attr('aria-valuenow', current).attr('aria-valuetext', describe(frames[current]));
    thumb.attr('cx', `${x(current + 0.5)}%`);
    bars.each((frame, place, nodes) => {
      const style = `bar ${place === current ? 'current' : timeline.isHard(frame) ? 'hard' : place < current ? 'past' : ''}`;
      if (nodes[place].getAttribute('class') !== style) nodes[place].setAttribute('class', style);
    });
  };
}

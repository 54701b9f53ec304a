import { programFor } from './support.js';

test('horn-sriq refuses a saturation that explodes', () => {
  const parts = Array.from({ length: 30 }, (_, index) => index);
  const text = `Sub(:A Some(:r :B)) Sub(And(${parts.map((i) => `:C${i}`).join(' ')}) owl:Nothing)
    ${parts.map((i) => `Sub(:D${i} All(:r :C${i})) Sub(:E${i} All(:r :C${i}))`).join(' ')}`;
  expect(() => programFor(text, { method: 'horn-sriq' })).toThrow(/cannot saturate/);
});

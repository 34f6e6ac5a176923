import { expect, test } from 'vitest';
import { readAddress } from '../../src/jobs/queue/address.js';

test('an address is read in full, and shown without its user and password', () => {
  expect(readAddress('rediss://me:p%40ss%2F@[::1]:7000/3?wait=60')).toEqual({
    shown: 'rediss://[::1]:7000/3',
    server: { host: '::1', port: 7000, db: 3, username: 'me', password: 'p@ss/' },
    isEncrypted: true,
    wait: 60,
  });
});

test.each([
  '',
  'sesame',
  'http://:sesame@host',
  'redis://',
  'redis://:sesame@',
  'redis://:sesame/1@host',
  'redis://me:12#sesame@host',
  'redis://me:12?sesame@host',
  'redis://:sesame%@host',
  'redis://host/sesame',
  'redis://host?password=sesame',
  'redis://:sesame@host?wait=soon',
])('`%s` is refused without being repeated', (address) => {
  expect(() => readAddress(address)).toThrow(/^The queue's address (?!.*sesame)/);
});

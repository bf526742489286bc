import type { ReactNode } from 'react';
import { Select } from './form.js';

const ENCODINGS = {
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European',
  cp852: 'Central European, DOS',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'koi8-u': 'Cyrillic',
  cp866: 'Cyrillic, DOS',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  'windows-1258': 'Vietnamese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  'windows-1252': 'Western',
  macintosh: 'Western, Mac',
  cp850: 'Western, DOS',
};

export function EncodingSelect(): ReactNode {
  return (
    <Select label="Its encoding" name="encoding">
      <option value="">Choose, then check the names</option>
      {Object.entries(ENCODINGS).map(([encoding, languages]) => (
        <option key={encoding} value={encoding}>
          {languages} ({encoding})
        </option>
      ))}
    </Select>
  );
}

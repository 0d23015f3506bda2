// What /api/qc gives, and the words for it.

/**
 * @typedef {{type: string, name: string}} Device
 * @typedef {{test: string, verdict: string, day: string, summary: string, dueOn: string, due: boolean}} Check
 * @typedef {Device & {retired: boolean, damage: string, unsigned: boolean, checks: Check[]}} Status
 * @typedef {{name: string, label: string, value: number, level: ?number, low: ?number, high: ?number, verdict: string}} Figure
 * @typedef {{id: string, test: string, day: string, by: string, readings: number[], newLevels: boolean, note: string,
 *   struckOut: ?{by: string, reason: string}}} Entry
 * @typedef {{entry: Entry, verdict: string, summary: string, figures: Figure[], findings: string[]}} Result
 * @typedef {{id: string, title: string, receivedAt: string, verdict: string, summary: string, calibration: string,
 *   superseded: boolean, signOff: ?{by: string, at: string, comment: string}}} Report
 * @typedef {{today: string, user: string}} Visit
 * @typedef {Visit & {monitorPlaces: string[], devices: Status[]}} Overview
 * @typedef {Visit & {status: Status, places: Record<string, string[]>, year: number, years: number[], constancy: Result[],
 *   uniformity: Result[], reports: Report[]}} DeviceYear
 */

import { html } from './lib/lit-html/lit-html.js';
import { capital } from './page.js';

/** @type {Record<string, string>} */
export const TESTS = { constancy: 'Constancy', uniformity: 'Uniformity', conformance: 'GSDF conformance' };

/** @type {Record<string, string>} */
export const TONES = { pass: 'good', fail: 'failed', drift: 'held', baseline: 'busy' };

/** @param {Device} device */
export const apiPath = ({ type, name }) => `api/qc/${type}/${encodeURIComponent(name)}`;

/** @param {Device} device */
export const pageOf = ({ type, name }) => `qc.html?${new URLSearchParams({ type, name })}`;

/** @param {string} verdict */
export const verdictPill = verdict =>
  html`<span class="pill ${TONES[verdict] ?? ''}">${capital(verdict.replace('-', ' '))}</span>`;

/** @param {string} day as 2026-12-31 */
export const dayInWords = day => new Date(`${day}T12:00`).toLocaleDateString([], { dateStyle: 'medium' });

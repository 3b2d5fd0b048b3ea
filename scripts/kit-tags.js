/* exported kitTags, firstKit */
// The head of simia.js and simia.all.js: finds the tags that loaded this copy of the kit.

// A module has no current script, but its address is in any stack trace.
const kitAddress = /\w+:\/\/\S+?(?=:\d+:\d+)/.exec(new Error().stack)?.[0];

// A module runs once however many tags name it. One that was inlined is known by its `data-base`.
const kitTags = document.currentScript
  ? [document.currentScript]
  : [...document.querySelectorAll('script[type=module]')].filter(({ src, dataset }) =>
      src ? src === kitAddress : dataset.base,
    );

// Takes the tags of a later copy. script-tag.ts sets it.
const firstKit = window[Symbol.for('simia.kit')];

// Only a compact page has this script. It runs before main.ts, and puts the page's data back into plain JSON.
import { inflateSync, strFromU8, strToU8 } from 'fflate/browser';

const story = document.getElementById('story')!;
story.textContent = strFromU8(inflateSync(strToU8(atob(story.textContent!), true)));

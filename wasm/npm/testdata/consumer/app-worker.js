import { load } from "mixtag";

load().then((tagger) => postMessage(tagger.tag("my sister")), reportError);

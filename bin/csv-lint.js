#!/usr/bin/env node
'use strict';

require('../dist/launch.js').main(process.argv.slice(2));

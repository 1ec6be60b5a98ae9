#!/usr/bin/env node
import { loadBundle } from './load-bundle'

void loadBundle().command(process.argv.slice(2))

// Run by ComposerPageTest in the composer's page: seeded random edits, each held to what every edit must keep.
// It gives the first fault, or an empty text.
globalThis.firstFault = () =>
  Promise.all(['arrange', 'adjust'].map(name => import(`./composer-${name}.js`)))
    .then(([arrange, adjust]) => {
      let seed = 7;
      const random = below => {
        seed = (seed * 48271) % 2147483647;
        return seed % below;
      };
      const layout = () => ({ columns: 1 + random(4), rows: 1 + random(3), orientation: 'PORTRAIT' });
      const ownerOf = box => box.image;
      const keysOf = films => films.flatMap(film => film.boxes.map(box => box.key));
      const require = (holds, fault) => {
        if (!holds) throw new Error(fault);
      };
      let films = [];
      let next = 0;
      for (let step = 0; step < 2000; step++) {
        const before = keysOf(films);
        const frozen = JSON.stringify(films);
        const some = new Set(before.filter(() => random(6) === 0));
        const film = random(films.length || 1);
        const place = { film, position: 1 + random(films[film] ? films[film].columns * films[film].rows : 1) };
        const added = Array.from({ length: 1 + random(9) }, () => ({ key: ++next, image: random(12) ? 1 : 2 }));
        const others = keys => keys.filter(key => !some.has(key));
        const kind = films.length ? random(6) : 0;
        const [after, wanted] = [
          () => [arrange.append(films, added, layout(), ownerOf), [...before, ...added.map(box => box.key)]],
          () => [arrange.splice(films, some, ownerOf), others(before)],
          () => [arrange.setLayout(films, at => at === film, layout(), ownerOf), before],
          () => [arrange.closeGaps(films, ownerOf), before],
          () => [arrange.breakBefore(films, place, ownerOf), before],
          () => [arrange.move(films, some, place, ownerOf), undefined],
        ][kind]();
        const at = `step ${step}, edit ${kind}`;
        require(JSON.stringify(films) === frozen, `${at} changed its argument`);
        require(`${wanted ? keysOf(after) : others(keysOf(after))}` ===
          `${wanted ?? others(before)}`, `${at} changed the order`);
        require(wanted ||
          keysOf(after)
            .join()
            .includes([...some].join()), `${at} parted the moved boxes`);
        require(keysOf(after).length === (wanted ?? before).length, `${at} lost or doubled a box`);
        for (const { boxes, columns, rows } of after) {
          require(new Set(boxes.map(ownerOf)).size === 1, `${at} left a film empty or mixed`);
          require(boxes.every(
            (box, nth) => box.position > (boxes[nth - 1]?.position ?? 0) && box.position <= columns * rows,
          ), `${at} misplaced a box`);
        }
        films = after;
      }

      // A point that is panned follows the hand on the screen, in all eight ways that an image can lie.
      const onScreen = ([x, y], { quarterTurns, flipped }) =>
        quarterTurns ? onScreen([-y, x], { quarterTurns: quarterTurns - 1, flipped }) : [flipped ? -x : x, y];
      const turns = [0, 1, 2, 3].flatMap(quarterTurns => [false, true].map(flipped => ({ quarterTurns, flipped })));
      for (const turn of turns) {
        const view = adjust.panned({ x: 0, y: 0, width: 1, height: 1 }, turn, 1, 2);
        require(`${onScreen([-view.x, -view.y], turn)}` === '1,2', `a pan goes astray under ${JSON.stringify(turn)}`);
        for (const more of turns) {
          const both = adjust.turned({ turn }, more).turn;
          require(`${onScreen([1, 2], both)}` ===
            `${onScreen(onScreen([1, 2], turn), more)}`, `${JSON.stringify([turn, more])} do not add up`);
        }
      }
      return '';
    })
    .catch(String);

// Draws each figure when it comes into view, pages through large ones, and saves figures and tables.
(() => {
  'use strict';
  const MOST_AT_ONCE = 24;
  const PAGE = 16;
  const DRAWN_AHEAD = 16;

  function save(name, type, text) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([text], {type}));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function add(parent, tag, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function draw(plot, chart, panels) {
    const {option, width, height} = Charts.layout(chart, panels);
    echarts.dispose(plot);
    echarts.init(plot, null, {renderer: 'svg', width, height}).setOption(option);
    plot.querySelector('svg').setAttribute('viewBox', `0 0 ${width} ${height}`);
  }

  function addPager(tools, chart, show) {
    let first = 0;
    const search = add(tools, 'input', {type: 'search', placeholder: 'Find panels', oninput: () => turn(-first)});
    const back = add(tools, 'button', {textContent: 'Previous', onclick: () => turn(-PAGE)});
    const place = add(tools, 'span', {});
    const on = add(tools, 'button', {textContent: 'Next', onclick: () => turn(PAGE)});

    function turn(by) {
      const words = search.value.toLowerCase().split(/[\s,]+/).filter(Boolean);
      const found = chart.panels.filter(panel =>
        !words.length || words.some(word => panel.title.toLowerCase().includes(word)));
      first += by;
      const last = Math.min(first + PAGE, found.length);
      place.textContent = found.length ? `Panels ${first + 1}\u2013${last} of ${found.length}` : 'No such panel';
      back.disabled = first === 0;
      on.disabled = last === found.length;
      show(found.slice(first, last));
    }
    turn(0);
  }

  function open(figure) {
    if (figure.dataset.drawn) return;
    figure.dataset.drawn = 'yes';
    const chart = JSON.parse(figure.querySelector('script').textContent);
    const [plot, tools] = [figure.querySelector('.plot'), figure.querySelector('.tools')];
    const svg = () => new XMLSerializer().serializeToString(plot.querySelector('svg'));
    add(tools, 'button', {textContent: 'Save as SVG', onclick: () => save(figure.dataset.name, 'image/svg+xml', svg())});
    if (chart.panels.length > MOST_AT_ONCE) addPager(tools, chart, panels => draw(plot, chart, panels));
    else draw(plot, chart, chart.panels);
  }

  const figures = [...document.querySelectorAll('figure[data-name]')];
  const isFolded = figure => figure.closest('details:not([open])');
  const watcher = new IntersectionObserver(
    entries => entries.forEach(entry => entry.isIntersecting && open(entry.target)), {rootMargin: '600px'});
  figures.forEach(figure => watcher.observe(figure));
  // The first ones are drawn unseen too, so that the page does not shift under the reader.
  figures.filter(figure => !isFolded(figure)).slice(0, DRAWN_AHEAD).forEach(figure => setTimeout(() => open(figure)));
  addEventListener('beforeprint', () => figures.filter(figure => !isFolded(figure)).forEach(open));

  addEventListener('click', ({target}) => {
    const latex = target.closest('details.table')?.querySelector('.latex');
    if (target.dataset.do === 'latex') latex.hidden = !latex.hidden;
    if (target.dataset.do === 'tex') save(target.dataset.name, 'application/x-tex', latex.firstChild.textContent);
  });
})();

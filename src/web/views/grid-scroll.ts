/** Browsers cut an element off at a height of about 17 million pixels, or more. */
const TALLEST_ELEMENT = 8_000_000;

/** The vertical position in content that may be taller than an element can be. The scroll bar is then to scale. */
export class GridScroll {
  /** In pixels of the content. */
  top = 0;
  private contentHeight = 0;
  /** Where the scroll bar was last seen or put. */
  private barTop = 0;

  constructor(
    private readonly scroller: HTMLElement,
    private readonly spacer: HTMLElement,
    onScroll: () => void,
  ) {
    scroller.addEventListener('scroll', () => {
      this.followBar();
      onScroll();
    });
    // To scale, one turn of the wheel would pass more rows than the grid shows.
    scroller.addEventListener(
      'wheel',
      (event) => {
        if (this.scale === 1 || event.ctrlKey || event.shiftKey) return;
        event.preventDefault();
        scroller.scrollLeft += event.deltaX;
        this.moveTo(this.top + event.deltaY);
        onScroll();
      },
      { passive: false },
    );
  }

  setHeight(contentHeight: number): void {
    this.followBar();
    this.contentHeight = contentHeight;
    this.spacer.style.height = `${Math.min(contentHeight, TALLEST_ELEMENT)}px`;
    this.moveTo(this.top);
  }

  moveTo(top: number): void {
    this.top = Math.max(0, Math.min(top, this.contentHeight - this.scroller.clientHeight));
    this.scroller.scrollTop = this.top / this.scale;
    this.barTop = this.scroller.scrollTop;
  }

  private followBar(): void {
    if (this.scroller.scrollTop === this.barTop) return;
    this.barTop = this.scroller.scrollTop;
    this.top = Math.round(this.barTop * this.scale);
  }

  private get scale(): number {
    const { clientHeight } = this.scroller;
    return Math.max(1, (this.contentHeight - clientHeight) / (TALLEST_ELEMENT - clientHeight));
  }
}
